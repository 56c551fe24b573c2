"""Verify the paper's examples of cuts symbolically: sage -python paper_cuts.py"""

from typing import Any

from capvol import cap_volume_function, cut_systems, ham_sandwich_cuts, quantile
from capvol.algebraic import hyperplane_ring
from capvol.examples import planar_pair, sandwich
from capvol.sagelib import AA, QQ, Polyhedron


def confirm(claim: str, holds: bool) -> None:
    if not holds:
        raise SystemExit(f"FAILED: {claim}")
    print(f"verified: {claim}")


def cone(forms: list[Any]) -> Any:
    """Where all of some linear forms are at most zero."""
    return Polyhedron(ieqs=[[0, *(-form.monomial_coefficient(x) for x in form.parent().gens())] for form in forms])


def proportional(p: Any, q: Any) -> bool:
    return bool(p != 0 and p * q.lc() == q * p.lc())


def triangle() -> None:
    u1, u2, t = hyperplane_ring(2).gens()
    measure = planar_pair()[0]
    chamber = cap_volume_function(measure).chamber((1, 1), 0)
    cap = chamber.cap_functions()[0]
    confirm("the triangle's chamber", chamber.polyhedron() == cone([-t - u1 - u2, t - 2*u1 + u2, t + u1 - 2*u2]))
    confirm("its cap is (t + u1 + u2)^2 / (2 u1 u2)", cap == (t + u1 + u2)**2 / (2*u1*u2))

    # With u1 = 2 a^2 and u2 = b^2, the square root of u1 u2 / 2 is a b.
    a, b = QQ["a", "b"].gens()
    confirm("t_1/2 = -u1 - u2 + 3 sqrt(u1 u2 / 2)", cap(2*a**2, b**2, -2*a**2 - b**2 + 3*a*b) == measure.mass() / 2)
    confirm("that root is the quantile", quantile(measure, (2, 3), QQ(1) / 2) == -5 + 3 * AA(3).sqrt())


def planar() -> None:
    u1, u2, t = hyperplane_ring(2).gens()
    alpha = (QQ(1) / 2, QQ(1) / 4)
    cut = ham_sandwich_cuts(planar_pair(), alpha)[0]
    (chamber, ideal), = (system for system in cut_systems(planar_pair(), alpha) if cut.exact() in system[0])
    confirm("the chamber of the first planar cut",
            chamber.polyhedron() == cone([t - u2, t, t - u1 + 3*u2, -u1 - u2 - t, -u1 + 2*u2 - t]))
    confirm("the triangle's equation there",
            proportional(ideal.gen(0), -u1*u2 + 8*u1*t - 4*u2*t + u1**2 - 2*u2**2 - 2*t**2))
    confirm("the union's equation there", proportional(ideal.gen(1), 33*u1*u2 + 24*u1*t - 10*u1**2 + 12*t**2))
    confirm("the cut solves them", cut.verify())


def bread() -> None:
    u1, u2, u3, t = hyperplane_ring(3).gens()
    measures = sandwich()
    cuts = ham_sandwich_cuts(measures)
    chamber = cap_volume_function(measures[0]).chamber((0.5144, 0.2474, 0.8210), 1.8848)
    walls = [5*u2 - u3 - t, 8*u1 - 3*u3 - t, -3*u3 + t, u3 - t, -8*u1 + u3 + t, -5*u2 - u3 + t]
    confirm("the bread's chamber", chamber.polyhedron() == cone(walls) and cuts[1].exact() in chamber)
    left = (4*t**3*u1 + t**2*(-60*u1*u2 - 12*u1*u3 + 15*u2*u3) + t*(480*u1**2*u2 - 120*u1*u2*u3 + 12*u1*u3**2)
            - 1280*u1**3*u2 + 1440*u1**2*u2*u3 - 600*u1*u2**2*u3 - 60*u1*u2*u3**2 - 4*u1*u3**3 + 5*u2*u3**3)
    # The paper prints 20 for the half volume, but the bread's volume is 80.
    confirm("the bread's equation, with 40 on the right",
            chamber.cap_functions()[0] == left / (3*u1*u2*u3*(8*u1 - 5*u2)) and measures[0].mass() / 2 == 40)
    confirm("the sandwich has three cuts", [cut.verify() for cut in cuts] == [True] * 3)


if __name__ == "__main__":
    triangle()
    planar()
    bread()
