"""Cut the sandwich in half in every possible way: sage -python sandwich.py [PICTURE.png]"""

import sys
import tempfile
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.image import imread

from capvol import CutSet, ham_sandwich_cuts
from capvol.examples import sandwich


def save_side_by_side(cuts: CutSet, path: Path) -> None:
    figure = Figure(figsize=(4.2 * len(cuts), 4.5), constrained_layout=True)
    with tempfile.TemporaryDirectory() as folder:
        for axes, cut in zip(figure.subplots(1, len(cuts)), cuts):
            view = str(Path(folder) / "view.png")
            cut.plot().save(view, viewer="tachyon", frame=False, figsize=7,
                            camera_position=(2.0, 2.2, 1.5), zoom=0.88)
            axes.imshow(imread(view))
            axes.set_title(repr(cut).removeprefix("Cut "), fontsize=9)
            axes.set_axis_off()
    figure.savefig(path, dpi=100)


def main() -> None:
    cuts = ham_sandwich_cuts(sandwich())
    print(cuts)
    path = Path(sys.argv[1] if len(sys.argv) > 1 else "sandwich.png")
    save_side_by_side(cuts, path)
    print(f"The picture is in {path}")


if __name__ == "__main__":
    main()
