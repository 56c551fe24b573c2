"""Verify the paper's floating bodies and deep lines, with Sage and z3: sage -python paper_depth.py"""

import subprocess
from typing import Any

from capvol import Formula, deep_flats, floating_body, halfspace_depth
from capvol.examples import planar_pair, two_tetrahedra
from paper_cuts import confirm
from capvol.sagelib import AA, QQ

QUARTER = QQ(1) / 4


def smt_term(polynomial: Any) -> str:
    terms = []
    for exponents, coefficient in polynomial.dict().items():
        factors = [name for name, power in zip(polynomial.parent().variable_names(), exponents) for _ in range(power)]
        terms.append(f"(* 1 {coefficient if coefficient > 0 else f'(- {-coefficient})'} {' '.join(factors)})")
    return f"(+ 0 {' '.join(terms)})"


def is_equivalent(formula: Formula, nonnegative: list[Any]) -> bool:
    """Whether z3 proves that the formula holds just where none of the polynomials is negative."""
    theirs = "(and " + " ".join(f"(>= {smt_term(p)} 0)" for p in nonnegative) + ")"
    script = formula.to_smtlib().replace("(assert ", f"(assert (xor {theirs} ").replace("\n(check-sat)", ")(check-sat)")
    return subprocess.run(["z3", "-in"], input=script, capture_output=True, text=True, check=True).stdout == "unsat\n"


def holds_somewhere(formula: Formula, line: list[Any]) -> bool:
    """Whether a formula holds on a line. Its truth changes only at the roots of its polynomials."""
    roots = sorted(root for p in formula.polynomials() for root in p(*line).roots(AA, multiplicities=False))
    samples = [roots[0] - 1, *roots, *((a + b) / 2 for a, b in zip(roots, roots[1:])), roots[-1] + 1]
    return any(formula([x(s) for x in line]) for s in samples)


def triangle() -> None:
    formula = floating_body(planar_pair()[0], QQ(1) / 3).description()
    x, y = formula.variables()
    conics = [4*x*y + 4*x + 4*y + 1, 1 - 4*x**2 - 4*x*y - 4*y, 1 - 4*x*y - 4*y**2 - 4*x]
    confirm("the triangle's centerpoints are described by three conics",
            [p.degree() for p in formula.polynomials()] == [2] * 3)
    confirm("they are those of the paper", is_equivalent(formula, conics))
    confirm("two of them are not enough", not is_equivalent(formula, conics[:2]))


def tetrahedron() -> None:
    solid = two_tetrahedra()[0]
    formula = floating_body(solid, QUARTER).description()
    x, y, z = formula.variables()
    w = 6 - x - y - z
    confirm("the tetrahedron's centerpoints are its points with the paper's four cubics at least 2",
            set(formula.polynomials()) == {x*y*z - 2, y*z*w - 2, x*z*w - 2, x*y*w - 2, x, y, z, w})
    point = (QQ(9) / 10, QQ(9) / 10, QQ(21) / 10)
    confirm("below 1/4 the cubics overstate the depth",
            halfspace_depth(solid, point) == QQ(17) / 80 and (x*y*z)(*point) / 8 == QQ(1701) / 8000)


def deep_lines() -> None:
    solids = two_tetrahedra()
    lines = deep_flats(solids, 1, QUARTER)
    formula = lines.with_direction((0, 0, 1)).description()
    p, q = formula.variables()
    cubics = [p*(6 - p - q)**2 - 8, q*(6 - p - q)**2 - 8, (3 - p)*(p + q)**2 - 8, (3 - q)*(p + q)**2 - 8]
    confirm("the vertical deep lines are those of the paper's four inequalities", is_equivalent(formula, cubics))

    s = QQ["s"].gen()
    bodies = [floating_body(solid, QUARTER).description() for solid in solids]
    confirm("the line (29/10 - s, 2 - s, s) is deep", ((QQ(29) / 10, 2, 0), [(-1, -1, 1)]) in lines)
    confirm("yet it misses both floating bodies",
            not any(holds_somewhere(body, [QQ(29) / 10 - s, 2 - s, s]) for body in bodies))
    confirm("the line (3 - s, s, s) meets both", all(holds_somewhere(body, [3 - s, s, s]) for body in bodies))


if __name__ == "__main__":
    triangle()
    tetrahedron()
    deep_lines()
