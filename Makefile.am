ACLOCAL_AMFLAGS = -I m4

# The rounding bounds count each operation once, and results must not depend on the processor: no fused multiply-add.
required_flags = -pthread -ffp-contract=off
AM_CXXFLAGS = $(WARNING_FLAGS) $(required_flags) -fvisibility=hidden -fvisibility-inlines-hidden
AM_CPPFLAGS = -I$(srcdir)/libcapvol -I$(srcdir)/libcapvol/src $(EIGEN_CFLAGS) -DCGAL_EIGEN3_ENABLED -DCGAL_NDEBUG \
	-DBOOST_TEST_DYN_LINK $(SINGULAR_CFLAGS)
AM_LDFLAGS = -pthread

EXTRA_DIST = bootstrap environment.sh
nobase_dist_doc_DATA = COPYING README.md docs/architecture.md docs/building.md docs/command-line.md docs/cpp.md docs/depth.md \
	docs/input.md docs/paper.md docs/performance.md docs/proofs.md docs/sage.md docs/sandwich.png docs/singular.md \
	docs/tutorial.md examples/cuts.cpp examples/make_notebook.py examples/paper_cuts.py examples/paper_cuts.sing \
	examples/paper_depth.py examples/sandwich.py examples/tutorial.ipynb
noinst_SCRIPTS = pre-inst-env
TESTS =
CLEANFILES =

include libcapvol/local.mk
include sage/local.mk
include singular_lib/local.mk
include tests/local.mk

print_environment = $(SHELL) $(srcdir)/environment.sh PATH='$(bindir)' PYTHONPATH='$(pythondir)' \
	SINGULARPATH='$(singulardir)' PKG_CONFIG_PATH='$(pkgconfigdir)' LD_LIBRARY_PATH='$(libdir)'

install-data-hook:
	@echo "capvol is installed in $(prefix)."
	@lines=$$($(print_environment)); \
	test -z "$$lines" || printf 'To use it, add this to the profile of your shell:\n%s\n' "$$lines"

# The same lines, for a script to evaluate.
.PHONY: print-environment
print-environment:
	@$(print_environment)

# For the lint and the sanitizers, which compile the sources in their own way.
.PHONY: print-compile-flags print-libraries
print-compile-flags:
	@echo -std=c++20 $(required_flags) $(DEFS) $(DEFAULT_INCLUDES) $(AM_CPPFLAGS) $(CPPFLAGS)
print-libraries:
	@echo $(LDFLAGS) $(libcapvol_libcore_la_LIBADD) $(LIBS)
