"""What the pictures show, read back from matplotlib."""

import math
import unittest

from capvol import Measure, ham_sandwich_cuts, quantile_locus
from capvol.examples import planar_pair
from matplotlib.backends.backend_agg import FigureCanvasAgg


def drawn(picture):
    figure = picture.matplotlib()
    FigureCanvasAgg(figure).draw()
    return figure.axes[0]


class Plots(unittest.TestCase):
    def test_cuts_are_marked_on_both_curves(self):
        for alpha, count in ((("1/2", "1/4"), 2), (None, 2 * len(ham_sandwich_cuts(planar_pair())))):
            axes = drawn(ham_sandwich_cuts(planar_pair(), alpha).plot_loci())
            marks = [tuple(dots.get_offsets()[0]) for dots in axes.collections]
            self.assertEqual((len(marks), len(axes.lines)), (count, 2))
            for mark in marks:
                for curve in axes.lines:
                    self.assertLess(min(math.dist(mark, point) for point in curve.get_xydata()), 0.03)

    def test_the_triangles_curve_runs_through_six_chambers_of_different_colours(self):
        axes = drawn(quantile_locus(planar_pair()[0]).plot_chambers(points=36))
        met = [patch for patch in axes.patches if patch.get_path().contains_points(axes.lines[0].get_xydata()).any()]
        self.assertEqual(len({patch.get_facecolor() for patch in met}), 6)

    def test_halves_are_moved_apart_on_equal_axes(self):
        cut = ham_sandwich_cuts(planar_pair())[0]
        normal, offset = [float(x.mid()) for x in cut.normal()], float(cut.offset().mid())
        axes = drawn(cut.plot_halves())
        self.assertEqual((axes.get_aspect(), len(axes.patches)), (1, 2))
        for patch in axes.patches:
            heights = patch.get_path().vertices @ normal - offset
            self.assertGreater(abs(heights).min(), 0.5)
            self.assertLess(heights.min() * heights.max(), 0)

    def test_names_are_plain_text(self):
        names = ["a_$x$ <b>&%\\", r"_$\frac$"]
        cuts = ham_sandwich_cuts([Measure(measure, name=name) for measure, name in zip(planar_pair(), names)])
        for picture in (cuts.plot(), cuts.plot_loci(points=12), cuts[0].plot_halves()):
            labels = " ".join(text.get_text() for text in drawn(picture).get_legend().get_texts())
            for name in names:
                self.assertIn(name.replace("$", r"\$"), labels)


if __name__ == "__main__":
    unittest.main()
