"""Saving, loading and printing of every kind of result.

format_1.json is results() in plain form. before_format_1.sobj was saved by commit ae94c6f, with default pickling.
Users have such files, so neither sample may be made again.
"""

import json
import os
import pickletools
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import capvol
from capvol import Measure, ham_sandwich_cuts
from capvol.engine import engine
from capvol.examples import planar_pair, sandwich, two_tetrahedra
from capvol.storage import plain_form, rebuild
from capvol.sagelib import QQ, latex
from sage.misc.persist import dumps, load, loads, save

HERE = Path(__file__).resolve().parent
ALPHA = (QQ(1) / 2, QQ(1) / 4)
FAMILY = [[(0, 0), (4, 0), (0, 4)], [(0, 0), (4, 0), (4, 2), (0, 2)]]


def results():
    triangle = planar_pair()[0]
    cuts = ham_sandwich_cuts(planar_pair(), ALPHA, timeout=60)
    cuts[1].exact()
    body = capvol.floating_body(triangle, QQ(1) / 3)
    body.volume(QQ(1) / 10)
    lines = capvol.deep_flats(two_tetrahedra(), 1, QQ(1) / 4)
    lines.sample_points()
    return {
        "measure": Measure([(0, 0), (1.04, 0), (0, 1)], density="x", name="ramp", round=1, check=False),
        "cuts": cuts,
        "cut": cuts[0],
        "groebner": ham_sandwich_cuts(planar_pair(), ALPHA, algorithm="groebner"),
        "family": ham_sandwich_cuts(FAMILY, QQ(1) / 8),
        "no cut": ham_sandwich_cuts([triangle, triangle], ALPHA),
        "formula": body.description(),
        "quantified": body.description(quantified=True),
        "chart": lines.description(),
        "depth": capvol.halfspace_depth(triangle, (QQ(1) / 2, 0), timeout=60),
        "body": body,
        "vertical": lines.with_direction((0, 0, 1)),
        "lines": lines,
        "line": lines.sample_points()[0],
        "halving line": capvol.center_transversal(planar_pair()),
        "locus": capvol.quantile_locus(triangle, QQ(1) / 2),
        "function": capvol.cap_volume_function(triangle),
        "chamber": capvol.cap_volume_function(triangle).chamber((2, 3), -1),
        "system": next(capvol.cut_systems(planar_pair(), ALPHA))[0],
    }


class Storage(unittest.TestCase):
    def assert_planar_cut(self, cut, offset):
        self.assertAlmostEqual(float(cut.offset(600).mid()), offset, places=6)
        self.assertGreater(cut.offset(600).accuracy(), 590)
        self.assertTrue(cut.verify())
        self.assertEqual(cut.minimal_polynomials()[-1].degree(), cut.exact()[1].degree())

    def assert_cuts_work(self, saved):
        self.assertEqual((saved["measure"].name(), saved["measure"].mass()), ("ramp", QQ(1) / 6))
        self.assertEqual(capvol.cap_volume(saved["measure"], (1, 0), 1), QQ(1) / 6)
        self.assert_planar_cut(saved["cut"], -0.0580343)
        for cuts in (saved["cuts"], saved["groebner"]):
            self.assertEqual((len(cuts), cuts.alpha(), cuts.is_oriented(), cuts.n_components()), (2, ALPHA, True, 2))
            self.assert_planar_cut(cuts[1], 0.120396)
            self.assertIn(saved["cut"], cuts)
        family = saved["family"]
        self.assertEqual((family.dimension(), family.n_components(), family.description()((2, 1), 2)), (1, 2, True))
        self.assertEqual([cut.verify() for cut in family.sample_points()], [True, True])
        self.assertEqual(saved["locus"]((1, -1)), 0)
        self.assertEqual((saved["function"]((2, 3), -1), len(saved["function"])), (QQ(4) / 3, 8))
        self.assertEqual(saved["chamber"].cap_functions()[0](2, 3, -1), QQ(4) / 3)
        self.assertEqual(len(saved["chamber"].neighbours()), 3)

    def assert_all_work(self, saved):
        self.assert_cuts_work(saved)
        self.assertTrue(saved["no cut"].is_empty())
        for formula, is_free in ((saved["formula"], True), (saved["quantified"], False)):
            self.assertEqual((formula(0, 0), formula(1, 0), formula.is_quantifier_free()), (True, False, is_free))
            self.assertIn("(check-sat)", formula.to_smtlib())
        self.assertEqual((saved["chart"](-1, -1, QQ(29) / 10, 2), saved["chart"](0, 0, 3, 3)), (True, False))
        self.assertEqual(saved["depth"].exact(), QQ(2) / 9)
        self.assertEqual(saved["body"].dimension(), 2)
        self.assertTrue(saved["body"].volume(QQ(1) / 10).overlaps(saved["body"].volume()))
        self.assertEqual(((1, 1) in saved["vertical"], (0, 1) in saved["vertical"]), (True, False))
        self.assertIn(saved["line"], saved["lines"])
        self.assertTrue(saved["halving line"].cut().verify())
        self.assertIn(saved["halving line"], capvol.deep_flats(planar_pair(), 1))
        self.assertIn(saved["system"].interior_point(), saved["system"])

    def assert_plain(self, value):
        self.assertIn(type(value), (dict, list, str, int))
        for part in [*value, *value.values()] if type(value) is dict else value if type(value) is list else ():
            self.assert_plain(part)

    def test_every_result_survives_and_loads_without_an_engine(self):
        given = results()
        data = dumps(given)
        engine.stop()
        with mock.patch.dict(os.environ, CAPVOL=os.devnull):
            saved = loads(data)
        for name, result in given.items():
            with self.subTest(name):
                self.assert_plain(plain_form(result))
                self.assertEqual(plain_form(saved[name]), plain_form(result))
                self.assertEqual((repr(saved[name]), latex(saved[name])), (repr(result), latex(result)))
        self.assert_all_work(saved)

    def test_a_pickle_names_only_the_one_function(self):
        operations = pickletools.genops(dumps(results(), compress=False))
        self.assertEqual({name for code, name, _ in operations if "GLOBAL" in code.name}, {"capvol.storage rebuild"})

    def test_a_fresh_process_needs_no_input_file(self):
        with tempfile.TemporaryDirectory() as folder:
            outline, path = Path(folder, "plot.geojson"), str(Path(folder, "cuts.sobj"))
            outline.write_text('{"type": "Polygon", "coordinates": [[[5, 0], [9, 1], [6, 4], [5, 0]]]}')
            cuts = ham_sandwich_cuts([outline, FAMILY[0]])
            save(cuts, path)
            outline.unlink()
            script = (f"import capvol; from sage.misc.persist import load; cut = load({path!r})[0]; "
                      "print(cut.offset(300), cut.verify())")
            output = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
        self.assertEqual(output, f"{cuts[0].offset(300)} True\n")

    def test_the_sample_of_format_1_loads(self):
        forms = json.loads((HERE / "format_1.json").read_text())
        self.assert_all_work({name: rebuild(form) for name, form in forms.items()})

    def test_the_sample_from_before_format_1_loads_and_is_saved_again(self):
        old = load(str(HERE / "before_format_1.sobj"))
        for saved in (loads(dumps(old)), old):
            self.assert_cuts_work(saved)
            self.assertEqual((saved["formula"]((2, 1), 2), saved["formula"]((2, 1), 3)), (True, False))

    def test_a_cut_is_found_again_if_its_last_digit_was_rounded_the_other_way(self):
        form = plain_form(ham_sandwich_cuts(planar_pair(), ALPHA)[0])
        cut = form["value"]["search"]["cuts"][0]
        cut["offset"] = cut["offset"][:-1] + str(int(cut["offset"][-1]) ^ 1)
        self.assert_planar_cut(rebuild(form), -0.0580343)

    def test_unknown_and_damaged_forms_are_refused(self):
        form = plain_form(planar_pair()[0])
        changes = {"format 2.*upgrade": {"format": 2}, "kind 'knife'": {"kind": "knife"}, "damaged": {"value": {}}}
        for message, change in changes.items():
            with self.assertRaisesRegex(ValueError, message):
                rebuild({**form, **change})

    def test_results_print_briefly_and_typeset(self):
        long_formula = ham_sandwich_cuts(sandwich()).description()
        self.assertGreater(len(str(long_formula)), len(repr(long_formula)))
        for name, result in {**results(), "long": long_formula}.items():
            with self.subTest(name):
                self.assertLessEqual(len(repr(result)), 800)
                self.assertEqual(result._latex_().count("{"), result._latex_().count("}"))

    def test_a_name_is_plain_text_in_latex(self):
        measure = Measure(FAMILY[0], name="a_$x$ <b>&%\\")
        for result in (measure, capvol.quantile_locus(measure), capvol.cap_volume_function(measure)):
            self.assertIn("<b>", latex(result))
            self.assertNotRegex(latex(result), r"(?<!\\)[$&%]|a_")


if __name__ == "__main__":
    unittest.main()
