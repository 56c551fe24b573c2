LOG_COMPILER = $(abs_builddir)/pre-inst-env
TEST_EXTENSIONS = .py .sh
PY_LOG_COMPILER = $(LOG_COMPILER) $(PYTHON)
SH_LOG_COMPILER = $(LOG_COMPILER) $(SHELL)
AM_TESTS_ENVIRONMENT = export SAGE='$(SAGE)' SINGULAR='$(SINGULAR)' PYTHONDONTWRITEBYTECODE=1 top_srcdir='$(abs_top_srcdir)';

script_tests = tests/cli/test_commands.py tests/cli/test_files.py tests/cli/test_readers.py tests/cli/test_serve.py \
	tests/sage_doctests.sh tests/sage_examples.sh tests/sage_tests.sh tests/singular/test_library.py
TESTS += tests/unit_tests tests/public_api $(script_tests)
EXTRA_DIST += $(script_tests) tests/benchmark.py tests/cli/support.py tests/sage/test_algorithms.py

check_PROGRAMS = tests/unit_tests tests/public_api

# The example in the manual, against the shared library: it fails to link if a public name is hidden.
tests_public_api_SOURCES = examples/cuts.cpp
tests_public_api_LDADD = libcapvol/libcapvol.la $(FLINT_LIBS)

tests_unit_tests_LDADD = libcapvol/libcore.la -lboost_unit_test_framework
tests_unit_tests_SOURCES = \
	tests/unit/main.cpp \
	tests/unit/support.cpp \
	tests/unit/support.hpp \
	tests/unit/test_caps.cpp \
	tests/unit/test_cells.cpp \
	tests/unit/test_chambers.cpp \
	tests/unit/test_cuts.cpp \
	tests/unit/test_degenerate.cpp \
	tests/unit/test_densities.cpp \
	tests/unit/test_exact.cpp \
	tests/unit/test_measures.cpp \
	tests/unit/test_numbers.cpp \
	tests/unit/test_singular.cpp
