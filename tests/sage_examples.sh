#!/bin/sh
# The Sage scripts in examples/.
set -e
[ -n "$SAGE" ] || exit 77
: "${top_srcdir:?make check sets this}"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$SAGE" -python "$top_srcdir/examples/sandwich.py" "$scratch/sandwich.png" >"$scratch/output"
cat "$scratch/output"
grep -q '^3 cuts of 3 measures' "$scratch/output"
head -c 4 "$scratch/sandwich.png" | grep -q PNG

"$SAGE" -python "$top_srcdir/examples/paper_cuts.py"
if command -v z3 >/dev/null; then
    "$SAGE" -python "$top_srcdir/examples/paper_depth.py"
fi
