r"""
The paper's Algorithm 1: solve the system of each chamber, with Sage's Gröbner bases and real roots.

It shares the cap polynomials with the engine, but nothing of its search or of its algebra.
"""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from typing import Any

from .algebraic import UNIVARIATE, AlgebraicVector
from .chambers import Chamber, cut_systems
from .errors import UndecidedError
from .exact_numbers import rational
from .measure import Measure
from .sagelib import AA, QQ, RealIntervalField, jacobian, matrix, prod


def _shape(ideal: Any, form: Any) -> tuple[Any, list[Any]] | None:
    r"""
    Return the minimal polynomial of ``form`` and each variable as a polynomial in it, if it generates the quotient.
    """
    basis, monomials = ideal.groebner_basis(), ideal.normal_basis()

    def in_basis(p: Any) -> list[Any]:
        return [p.monomial_coefficient(monomial) for monomial in monomials]

    powers = [ideal.ring().one()]
    for _ in monomials:
        powers.append((powers[-1] * form).reduce(basis))
    table = matrix(QQ, [in_basis(p) for p in powers[:-1]])
    if table.rank() < len(monomials):
        return None
    targets = [powers[-1], *(x.reduce(basis) for x in ideal.ring().gens())]
    top, *coordinates = (UNIVARIATE(list(row)) for row in table.solve_left(matrix(QQ, map(in_basis, targets))))
    return UNIVARIATE.gen() ** len(monomials) - top, coordinates


def _real_points(ideal: Any) -> Iterator[AlgebraicVector]:
    if ideal.dimension() < 0:
        return
    attempt = 1
    while (shape := _shape(ideal, sum(attempt**i * x for i, x in enumerate(ideal.ring().gens())))) is None:
        ideal = ideal.radical() if attempt == 2 else ideal
        attempt += 1
    eliminant, coordinates = shape
    for factor, _ in eliminant.factor():
        for root in factor.roots(AA, multiplicities=False):
            yield AlgebraicVector(factor, root, coordinates)


def _belongs(point: AlgebraicVector, walls: Sequence[Any]) -> bool:
    r"""
    A hyperplane on a wall belongs to the chamber in which the vertices on it are outside the cap.
    """
    t = walls[0].parent().gens()[-1]
    return all(point.sign(wall) >= (1 if wall.coefficient(t) > 0 else 0) for wall in walls)


def _between(values: list[Any]) -> list[Any]:
    r"""
    Return a rational number between each two neighbours among some elements of ``AA``.
    """
    levels = []
    for low, high in zip(values, values[1:]):
        bits = 64
        while low != high and not low.interval(RealIntervalField(bits)) < high.interval(RealIntervalField(bits)):
            bits *= 2
        if low != high:
            ends = low.interval(RealIntervalField(bits)).upper(), high.interval(RealIntervalField(bits)).lower()
            levels.append(RealIntervalField(bits)(*ends).simplest_rational(low_open=True, high_open=True))
    return levels


def _turning_points(curve: Any, walls: Sequence[Any]) -> Any:
    r"""
    Return the ideal of the points that a prime curve may have in the chamber. Between those where it meets a wall or
    a coordinate is critical, each branch stays inside or outside, so samples show whether it has more.
    """
    variables = curve.ring().gens()
    x = next(x for x in variables if not curve.reduce(x).is_constant())
    parts = [curve + jacobian([*curve.gens(), x], variables).minors(len(variables))]
    parts += [curve + [wall] for wall in walls if wall not in curve]
    points = [point for part in parts for point in _real_points(part)]
    levels = sorted(point.coordinates[variables.index(x)](point.root) for point in points)
    for level in _between(levels):
        if any(_belongs(point, walls) for point in _real_points(curve + [x - level])):
            raise UndecidedError('there are infinitely many cuts, and algorithm="groebner" lists only finite sets')
    return parts[0].intersection(*parts[1:])


def _cuts_in(chamber: Chamber, ideal: Any) -> list[AlgebraicVector]:
    walls = chamber.inequalities()
    ring = ideal.ring()
    # The sum of the walls is positive on the whole chamber, so it can fix the scale.
    ideal = (ideal + [sum(walls) - 1]).saturation(ring.ideal(prod(chamber.denominators(), ring.one())))[0]
    if ideal.dimension() > 0:
        primes = ideal.minimal_associated_primes()
        if any(prime.dimension() > 1 for prime in primes):
            raise UndecidedError('a system has a surface of solutions, and algorithm="groebner" lists only finite sets')
        finite = [_turning_points(prime, walls) if prime.dimension() == 1 else prime for prime in primes]
        ideal = finite[0].intersection(*finite[1:]) if len(finite) > 1 else finite[0]
    return [point for point in _real_points(ideal) if _belongs(point, walls)]


def cuts_by_groebner(measures: list[Measure], alpha: list[Any], oriented: bool, timeout: Any) -> list[AlgebraicVector]:
    r"""
    Return the cuts, sorted as the engine sorts them. The time limit is checked between chambers.
    """
    end = None if timeout is None else time.monotonic() + float(rational(timeout))
    points = []
    for chamber, ideal in cut_systems(measures, alpha):
        if end is not None and time.monotonic() > end:
            raise UndecidedError("the time limit was reached")
        points += _cuts_in(chamber, ideal)

    def key(point: AlgebraicVector) -> list[float]:
        balls = point.balls(128)
        length = sum(x.mid() ** 2 for x in balls[:-1]) ** 0.5
        return [float(x.mid() / length) for x in balls]

    points.sort(key=key, reverse=True)
    return [point for point in points if oriented or next(x for x in point.balls(2) if not x.is_zero()) > 0]
