LOG_COMPILER = $(abs_builddir)/pre-inst-env
TEST_EXTENSIONS = .py .sh
PY_LOG_COMPILER = $(LOG_COMPILER) $(PYTHON)
SH_LOG_COMPILER = $(LOG_COMPILER) $(SHELL)
AM_TESTS_ENVIRONMENT = export SAGE='$(SAGE)' SINGULAR='$(SINGULAR)' PYTHONDONTWRITEBYTECODE=1 top_srcdir='$(abs_top_srcdir)';

script_tests = tests/sage_tests.sh tests/sage_doctests.sh tests/sage_examples.sh tests/singular/test_library.py \
	tests/cli/test_commands.py tests/cli/test_depth.py tests/cli/test_files.py tests/cli/test_halves.py \
	tests/cli/test_manual.py tests/cli/test_plots.py tests/cli/test_readers.py tests/cli/test_serve.py
# The longest come first.
TESTS += tests/unit_tests $(script_tests) tests/public_api
EXTRA_DIST += $(script_tests) tests/cli/support.py tests/installed.sh tests/sage/before_format_1.sobj \
	tests/sage/format_1.json tests/sage/test_algorithms.py tests/sage/test_engine.py \
	tests/sage/test_notebook.py tests/sage/test_plots.py tests/sage/test_storage.py

installcheck-local:
	$(AM_TESTS_ENVIRONMENT) eval "$$($(print_environment))"; CXX='$(CXX)' $(SHELL) $(srcdir)/tests/installed.sh '$(prefix)' '$(docdir)'

check_PROGRAMS = tests/unit_tests tests/public_api

# The example in the manual, against the shared library: it fails to link if a public name is hidden.
tests_public_api_SOURCES = examples/cuts.cpp
tests_public_api_LDADD = libcapvol/libcapvol.la $(FLINT_LIBS)

tests_unit_tests_LDADD = libcapvol/libcore.la -lboost_unit_test_framework
tests_unit_tests_SOURCES = \
	tests/unit/main.cpp \
	tests/unit/methods.hpp \
	tests/unit/slab_step.hpp \
	tests/unit/support.cpp \
	tests/unit/support.hpp \
	tests/unit/test_apex.cpp \
	tests/unit/test_caps.cpp \
	tests/unit/test_cells.cpp \
	tests/unit/test_chambers.cpp \
	tests/unit/test_cofactors.cpp \
	tests/unit/test_contacts.cpp \
	tests/unit/test_convex.cpp \
	tests/unit/test_critical_points.cpp \
	tests/unit/test_crossings.cpp \
	tests/unit/test_cuts.cpp \
	tests/unit/test_degenerate.cpp \
	tests/unit/test_densities.cpp \
	tests/unit/test_dependent_measures.cpp \
	tests/unit/test_depth.cpp \
	tests/unit/test_differences.cpp \
	tests/unit/test_exact.cpp \
	tests/unit/test_flats.cpp \
	tests/unit/test_floating_bodies.cpp \
	tests/unit/test_four_dimensions.cpp \
	tests/unit/test_gentle_densities.cpp \
	tests/unit/test_half_turns.cpp \
	tests/unit/test_halves.cpp \
	tests/unit/test_junctions.cpp \
	tests/unit/test_measures.cpp \
	tests/unit/test_mirrors.cpp \
	tests/unit/test_near_curves.cpp \
	tests/unit/test_near_symmetry.cpp \
	tests/unit/test_nearly_singular.cpp \
	tests/unit/test_numbers.cpp \
	tests/unit/test_overlaps.cpp \
	tests/unit/test_residues.cpp \
	tests/unit/test_scaled_copies.cpp \
	tests/unit/test_separated.cpp \
	tests/unit/test_sieve.cpp \
	tests/unit/test_singular.cpp \
	tests/unit/test_singular_cuts.cpp \
	tests/unit/test_subdivision.cpp \
	tests/unit/test_survey.cpp \
	tests/unit/test_symmetry.cpp

# The readers and the numbers that they parse are built again with Clang's sanitizers. The rest comes as it is.
EXTRA_DIST += tests/fuzz/readers.cpp tests/fuzz/seeds.py
FUZZ_CXX = clang++
FUZZ_SECONDS = 30
fuzzed_sources = tests/fuzz/readers.cpp libcapvol/src/number/rational.cpp libcapvol/src/io/cdd.cpp \
	libcapvol/src/io/density_text.cpp libcapvol/src/io/geojson.cpp libcapvol/src/io/json.cpp libcapvol/src/io/obj.cpp \
	libcapvol/src/io/off.cpp libcapvol/src/io/ply.cpp libcapvol/src/io/problem_file.cpp libcapvol/src/io/stl.cpp \
	libcapvol/src/io/table.cpp libcapvol/src/io/text.cpp libcapvol/src/io/wkt.cpp

tests/fuzz_readers: $(fuzzed_sources) libcapvol/libcore.la
	$(LIBTOOL) --quiet --tag=CXX --mode=link $(FUZZ_CXX) -std=c++20 -O1 -gline-tables-only $(DEFS) $(DEFAULT_INCLUDES) \
		$(AM_CPPFLAGS) $(CPPFLAGS) -Wc,-fsanitize=fuzzer -Wc,-fsanitize=address -Wc,-fsanitize=undefined \
		-Wc,-fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS -pthread -o $@ \
		$(fuzzed_sources:%=$(srcdir)/%) libcapvol/libcore.la

.PHONY: fuzz
fuzz: tests/fuzz_readers
	PYTHONPATH=$(srcdir)/tests/cli $(PYTHON) -B $(srcdir)/tests/fuzz/seeds.py tests/fuzz-corpus
	tests/fuzz_readers -max_total_time=$(FUZZ_SECONDS) -timeout=10 -artifact_prefix=tests/ tests/fuzz-corpus

EXTRA_DIST += tests/bench/literal.py tests/bench/one_cut.py tests/bench/peers.py tests/bench/problems.py \
	tests/bench/run.py tests/bench/timing.py tests/bench/workloads.py

.PHONY: bench
bench: all
	SAGE='$(SAGE)' ./pre-inst-env $(PYTHON) -B $(srcdir)/tests/bench/run.py tests/bench-inputs $(BENCH_FLAGS)

clean-local:
	rm -rf tests/bench-inputs tests/fuzz-corpus

CLEANFILES += tests/fuzz_readers
