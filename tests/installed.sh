#!/bin/sh
# Uses each installed part, away from the source tree, with only the environment that make install prints.
set -e
prefix=${1:?the prefix} examples=${2:?the folder of the manual}/examples
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

expect() {
    pattern=$1
    shift
    if ! "$@" </dev/null >output 2>&1 || ! grep -q "$pattern" output; then
        cat output
        echo "FAIL: $* does not print $pattern"
        exit 1
    fi
    echo "PASS: installed $1"
}

expect "^$prefix/" command -v capvol
printf '0 0\n3 0\n0 3\n' >triangle.txt
expect 'mass   9/2' capvol volume triangle.txt

# shellcheck disable=SC2046 # the flags are meant to be split into words
$CXX "$examples/cuts.cpp" $(pkg-config --cflags --libs capvol) -o cuts
expect 'has area 4/3' ./cuts

expect '^5/2$' "$SINGULAR" -q -c 'LIB "capvol.lib"; ring r = 0, t, dp; capVolume("triangle.txt", intvec(1, 0), 1); quit;'

if [ -n "$SAGE" ]; then
    expect "^3 $prefix/" "$SAGE" -c 'from capvol import *; import capvol.examples as e; print(len(ham_sandwich_cuts(e.sandwich())), e.__file__)'
fi
