"""The doctests' global names on passagemath's modular distributions, which have no sage.all."""

# flake8: noqa
from passagemath_repl import *  # first, as its Integer is a stand-in
from passagemath_polyhedra import *
from passagemath_flint import *
from passagemath_pari import *
from passagemath_singular import *
from passagemath_symbolics import *
from passagemath_plot import *
from sage.calculus.predefined import x
