#!/bin/sh
# The examples in the Sage package and in the manual.
[ -n "$SAGE" ] || exit 77
: "${top_srcdir:?make check sets this}"
scratch=$(mktemp -d) || exit 1
trap 'rm -rf "$scratch"' EXIT

# Sage's doctester does not read Markdown, so each page becomes a docstring.
for page in "$top_srcdir"/README.md "$top_srcdir"/docs/*.md; do
    if grep -q '^sage: ' "$page"; then
        { echo 'r"""'; sed 's/^```.*//' "$page"; echo '"""'; } >"$scratch/page_$(basename "$page" .md | tr - _).py"
    fi
done

cd "$scratch" && "$SAGE" -t --force-lib "$top_srcdir"/sage/capvol/*.py page_*.py
