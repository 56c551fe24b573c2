"""Seeded comparisons of the engine with Sage's own algebra."""

import itertools
import os
import random
import unittest

from capvol import Measure, UndecidedError, cap_volume_function, ham_sandwich_cuts, verify_cut
from capvol.algebraic import AlgebraicVector
from capvol.cut import Cut, FromPoint
from capvol.examples import planar_pair, sandwich
from capvol.sagelib import QQ, Polyhedron
from sage.misc.persist import dumps, loads

SEED = int(os.environ.get("CAPVOL_TEST_SEED", 1))
REPEAT = int(os.environ.get("CAPVOL_TEST_REPEAT", 1))


def random_solid(source, dimension, count, size):
    while True:
        solid = Polyhedron([[source.randint(-size, size) for _ in range(dimension)] for _ in range(count)])
        if solid.is_full_dimensional():
            return solid


def grid_solid(source, dimension):
    if source.random() < 0.5:
        return random_solid(source, dimension, dimension + 1, 1)
    lows = [source.randint(-1, 1) for _ in range(dimension)]
    return Polyhedron(list(itertools.product(*((low, low + source.randint(1, 2)) for low in lows))))


class Algorithms(unittest.TestCase):
    def assert_same_cuts(self, found, expected):
        self.assertEqual(len(found), len(expected))
        for a, b in zip(found, expected):
            for x, y in zip([*a.normal(200), a.offset(200)], [*b.normal(200), b.offset(200)]):
                self.assertTrue(x.overlaps(y))

    def test_search_and_groebner_agree_on_random_planar_problems(self):
        source = random.Random(SEED)
        total = 0
        for _ in range(12 * REPEAT):
            pieces = [[random_solid(source, 2, 4, 50) for _ in range(source.randint(1, 2))] for _ in range(2)]
            alpha = source.choice([None, [QQ(source.randint(2, 5)) / 7 for _ in range(2)]])
            with self.subTest(pieces=[[p.vertices_list() for p in union] for union in pieces], alpha=alpha):
                searched = ham_sandwich_cuts(pieces, alpha)
                self.assert_same_cuts(searched, ham_sandwich_cuts(pieces, alpha, algorithm="groebner"))
                self.assertTrue(all(cut.verify() for cut in searched))
                total += len(searched)
        self.assertGreater(total, 10)

    def test_small_grids_are_decided_verified_and_agree_with_groebner(self):
        """CAPVOL_TEST_REPEAT=10 makes it 500 planar and 50 spatial problems."""
        source = random.Random(SEED)
        for dimension in ([2] * 50 + [3] * 5) * REPEAT:
            count = dimension + source.choice([-1, 0, 0, 0, 1])
            pieces = [[grid_solid(source, dimension) for _ in range(source.choice([1, 1, 2]))] for _ in range(count)]
            alpha = QQ(1) / source.choice([2, 2, 3, 4])
            with self.subTest(pieces=[[p.vertices_list() for p in union] for union in pieces], alpha=alpha):
                found = ham_sandwich_cuts(pieces, alpha)
                self.assertTrue(all(cut.verify() for cut in found.sample_points()))
                if dimension == 2 and found.is_finite():
                    self.assert_same_cuts(found, ham_sandwich_cuts(pieces, alpha, algorithm="groebner"))
                elif dimension == 2:
                    with self.assertRaisesRegex(UndecidedError, "only finite sets"):
                        ham_sandwich_cuts(pieces, alpha, algorithm="groebner")

    def test_densities_on_small_grids(self):
        source = random.Random(SEED)
        densities = ["2", "x + 1", "(x - y)^2", "x^2", "x^2 + y^2", "(x + 1)*(y + 1)"]
        for _ in range(12 * REPEAT):
            given = [(grid_solid(source, 2), source.choice(densities)) for _ in range(2)]
            alpha = QQ(1) / source.choice([2, 2, 3])
            with self.subTest(given=[(solid.vertices_list(), density) for solid, density in given], alpha=alpha):
                measures = [Measure(solid, density=density) for solid, density in given]
                found = ham_sandwich_cuts(measures, alpha)
                self.assertTrue(all(cut.verify() for cut in found.sample_points()))
                if found.is_finite():
                    self.assert_same_cuts(found, ham_sandwich_cuts(measures, alpha, algorithm="groebner"))

    def test_groebner_on_the_line_and_in_space(self):
        boxes = [Polyhedron([[x, y, 0], [x + 2, y, 1], [x, y + 1, 0], [x, y, 3]]) for x, y in ((0, 0), (9, 1), (2, 9))]
        for measures in (boxes, [[[[0], [1]], [[2], [4]]]]):
            solved = ham_sandwich_cuts(measures, algorithm="groebner")
            self.assert_same_cuts(ham_sandwich_cuts(measures), solved)
            self.assertTrue(solved[0].verify())

    def test_groebner_refuses_an_infinite_set(self):
        with self.assertRaisesRegex(UndecidedError, "infinitely many"):
            ham_sandwich_cuts(planar_pair()[:1], algorithm="groebner")

    def test_fractions_agree_with_sages_clipping(self):
        source = random.Random(SEED)
        for dimension in [1, 2, 3, 4] * 3 * REPEAT:
            solid = random_solid(source, dimension, dimension + 3, 9)
            u = [source.randint(1, 99) * source.choice([-1, 1]) for _ in range(dimension)]
            t = sum(a * b for a, b in zip(u, solid.center())) + QQ(source.randint(-99, 99)) / 7
            clipped = solid & Polyhedron(ieqs=[[t, *(-a for a in u)]])
            self.assertEqual(cap_volume_function(solid).fraction(u, t)(*u, t), clipped.volume())

    def test_verify_fails_on_a_wrong_cut(self):
        measures = sandwich()
        cut = ham_sandwich_cuts(measures)[2]
        modulus, root, coordinates = cut.parametrisation()
        moved = AlgebraicVector(modulus, root, [*coordinates[:-1], coordinates[-1] + QQ(1) / 10**60])
        self.assertFalse(Cut(measures, [QQ(1) / 2] * 3, FromPoint(moved)).verify())
        self.assertFalse(Cut(measures, [QQ(1) / 3] * 3, cut._source).verify())
        self.assertTrue(verify_cut(planar_pair(), *ham_sandwich_cuts(planar_pair())[0].exact()))

    def test_exact_coordinates_of_too_high_a_degree_are_refused(self):
        source = random.Random(SEED)
        cut = ham_sandwich_cuts([Measure([[source.randint(-999, 999) for _ in range(3)] for _ in range(300)])
                                 for _ in range(3)])[0]
        with self.assertRaisesRegex(UndecidedError, "degree of about"):
            cut.exact()
        self.assertGreater(cut.offset(500).accuracy(), 490)

    def test_results_survive_pickling(self):
        cuts = ham_sandwich_cuts(sandwich())
        self.assert_same_cuts(loads(dumps(cuts)), cuts)


if __name__ == "__main__":
    unittest.main()
