#!/bin/sh
# The tests of the Sage package that are no examples.
[ -n "$SAGE" ] || exit 77
: "${top_srcdir:?make check sets this}"
exec "$SAGE" -python -m unittest discover -v -s "$top_srcdir/tests/sage"
