EXTRA_DIST += sage/pyproject.toml

if HAVE_PYTHON
dist_pkgpython_DATA = \
	sage/capvol/__init__.py \
	sage/capvol/algebraic.py \
	sage/capvol/chambers.py \
	sage/capvol/cut.py \
	sage/capvol/cuts.py \
	sage/capvol/depth.py \
	sage/capvol/depth_plots.py \
	sage/capvol/engine.py \
	sage/capvol/errors.py \
	sage/capvol/exact_numbers.py \
	sage/capvol/examples.py \
	sage/capvol/flats.py \
	sage/capvol/floating_bodies.py \
	sage/capvol/formula.py \
	sage/capvol/groebner.py \
	sage/capvol/locus_plots.py \
	sage/capvol/measure.py \
	sage/capvol/pieces.py \
	sage/capvol/plotting.py \
	sage/capvol/quantiles.py \
	sage/capvol/question.py \
	sage/capvol/result.py \
	sage/capvol/sagelib.py \
	sage/capvol/search.py \
	sage/capvol/storage.py \
	sage/capvol/verification.py \
	sage/capvol/version.py
endif
