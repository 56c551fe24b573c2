EXTRA_DIST += sage/pyproject.toml

if HAVE_PYTHON
dist_pkgpython_DATA = \
	sage/capvol/__init__.py \
	sage/capvol/cuts.py \
	sage/capvol/engine.py \
	sage/capvol/errors.py \
	sage/capvol/exact_numbers.py \
	sage/capvol/examples.py \
	sage/capvol/measure.py \
	sage/capvol/pieces.py \
	sage/capvol/plotting.py
endif
