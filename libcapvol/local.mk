pkginclude_HEADERS = \
	libcapvol/capvol/algebraic.hpp \
	libcapvol/capvol/ball.hpp \
	libcapvol/capvol/capvol.hpp \
	libcapvol/capvol/chambers.hpp \
	libcapvol/capvol/cuts.hpp \
	libcapvol/capvol/deadline.hpp \
	libcapvol/capvol/error.hpp \
	libcapvol/capvol/export.hpp \
	libcapvol/capvol/formula.hpp \
	libcapvol/capvol/io.hpp \
	libcapvol/capvol/limits.hpp \
	libcapvol/capvol/measure.hpp \
	libcapvol/capvol/polynomial.hpp \
	libcapvol/capvol/rational.hpp \
	libcapvol/capvol/singular.hpp \
	libcapvol/capvol/version.hpp

# The program and the tests link the whole code, and the shared library shows only its public part.
noinst_LTLIBRARIES = libcapvol/libcore.la
libcapvol_libcore_la_LIBADD = $(SINGULAR_LIBS) -lntl $(FLINT_LIBS)
libcapvol_libcore_la_SOURCES = \
	libcapvol/src/number/ball.cpp \
	libcapvol/src/number/ball_arithmetic.hpp \
	libcapvol/src/number/big_float.hpp \
	libcapvol/src/number/cone.cpp \
	libcapvol/src/number/cone.hpp \
	libcapvol/src/number/deadline.cpp \
	libcapvol/src/number/error_place.hpp \
	libcapvol/src/number/integer_polynomial.hpp \
	libcapvol/src/number/interval.hpp \
	libcapvol/src/number/lattice.cpp \
	libcapvol/src/number/lattice.hpp \
	libcapvol/src/number/linear_algebra.cpp \
	libcapvol/src/number/linear_algebra.hpp \
	libcapvol/src/number/ntl.cpp \
	libcapvol/src/number/ntl.hpp \
	libcapvol/src/number/parse_rational.cpp \
	libcapvol/src/number/polynomial.cpp \
	libcapvol/src/number/polynomial_tools.cpp \
	libcapvol/src/number/polynomial_tools.hpp \
	libcapvol/src/number/powers.hpp \
	libcapvol/src/number/precision.hpp \
	libcapvol/src/number/quote.hpp \
	libcapvol/src/number/rational.cpp \
	libcapvol/src/number/real.hpp \
	libcapvol/src/number/real_algebraic.cpp \
	libcapvol/src/number/real_roots.cpp \
	libcapvol/src/number/real_roots.hpp \
	libcapvol/src/number/univariate.cpp \
	libcapvol/src/number/univariate.hpp \
	libcapvol/src/measure/boundary.cpp \
	libcapvol/src/measure/boundary.hpp \
	libcapvol/src/measure/cgal_numbers.hpp \
	libcapvol/src/measure/comparison.cpp \
	libcapvol/src/measure/comparison.hpp \
	libcapvol/src/measure/convex.cpp \
	libcapvol/src/measure/facet_tree.cpp \
	libcapvol/src/measure/facet_tree.hpp \
	libcapvol/src/measure/facet_walls.cpp \
	libcapvol/src/measure/facet_walls.hpp \
	libcapvol/src/measure/high_dimensional_hull.cpp \
	libcapvol/src/measure/hull_facets.hpp \
	libcapvol/src/measure/low_dimensional_hull.cpp \
	libcapvol/src/measure/measure.cpp \
	libcapvol/src/measure/measure_data.hpp \
	libcapvol/src/measure/mesh.cpp \
	libcapvol/src/measure/overlay.cpp \
	libcapvol/src/measure/overlay.hpp \
	libcapvol/src/measure/polygon.cpp \
	libcapvol/src/measure/ridges.cpp \
	libcapvol/src/measure/ridges.hpp \
	libcapvol/src/measure/self_contacts.cpp \
	libcapvol/src/measure/self_contacts.hpp \
	libcapvol/src/measure/shapes.cpp \
	libcapvol/src/measure/shapes.hpp \
	libcapvol/src/measure/shells.cpp \
	libcapvol/src/measure/shells.hpp \
	libcapvol/src/measure/winding.cpp \
	libcapvol/src/measure/winding.hpp \
	libcapvol/src/cap/arguments.cpp \
	libcapvol/src/cap/arguments.hpp \
	libcapvol/src/cap/arrangement.cpp \
	libcapvol/src/cap/arrangement.hpp \
	libcapvol/src/cap/ball_cap.cpp \
	libcapvol/src/cap/ball_cap.hpp \
	libcapvol/src/cap/cap_tree.cpp \
	libcapvol/src/cap/cap_tree.hpp \
	libcapvol/src/cap/chambers.cpp \
	libcapvol/src/cap/exact_cap.cpp \
	libcapvol/src/cap/exact_quantile.cpp \
	libcapvol/src/cap/flux.cpp \
	libcapvol/src/cap/flux.hpp \
	libcapvol/src/cap/linear_fraction.cpp \
	libcapvol/src/cap/linear_fraction.hpp \
	libcapvol/src/cap/locus_test.cpp \
	libcapvol/src/cap/locus_test.hpp \
	libcapvol/src/cap/quantile.hpp \
	libcapvol/src/cap/symbolic_cap.cpp \
	libcapvol/src/cap/symbolic_cap.hpp \
	libcapvol/src/cap/unit_measure.hpp \
	libcapvol/src/cap/varsi.hpp \
	libcapvol/src/search/atlas.cpp \
	libcapvol/src/search/atlas.hpp \
	libcapvol/src/search/box.hpp \
	libcapvol/src/search/certificate.hpp \
	libcapvol/src/search/examiner.cpp \
	libcapvol/src/search/examiner.hpp \
	libcapvol/src/search/exclusion.hpp \
	libcapvol/src/search/frame.cpp \
	libcapvol/src/search/frame.hpp \
	libcapvol/src/search/isolated_cut.cpp \
	libcapvol/src/search/isolated_cut.hpp \
	libcapvol/src/search/multipliers.hpp \
	libcapvol/src/search/parallel.hpp \
	libcapvol/src/search/region.cpp \
	libcapvol/src/search/region.hpp \
	libcapvol/src/search/search.cpp \
	libcapvol/src/search/search.hpp \
	libcapvol/src/algebra/algebraic_point.cpp \
	libcapvol/src/algebra/algebraic_point.hpp \
	libcapvol/src/algebra/budget.hpp \
	libcapvol/src/algebra/child_process.cpp \
	libcapvol/src/algebra/child_process.hpp \
	libcapvol/src/algebra/common_root.cpp \
	libcapvol/src/algebra/common_root.hpp \
	libcapvol/src/algebra/curve_topology.cpp \
	libcapvol/src/algebra/curve_topology.hpp \
	libcapvol/src/algebra/formula.cpp \
	libcapvol/src/algebra/formula_text.cpp \
	libcapvol/src/algebra/libsingular.cpp \
	libcapvol/src/algebra/libsingular.hpp \
	libcapvol/src/algebra/lifting.cpp \
	libcapvol/src/algebra/lifting.hpp \
	libcapvol/src/algebra/monomials.hpp \
	libcapvol/src/algebra/number_field.cpp \
	libcapvol/src/algebra/number_field.hpp \
	libcapvol/src/algebra/plane_curves.cpp \
	libcapvol/src/algebra/plane_curves.hpp \
	libcapvol/src/algebra/quotient_sequences.cpp \
	libcapvol/src/algebra/quotient_sequences.hpp \
	libcapvol/src/algebra/real_signs.cpp \
	libcapvol/src/algebra/real_signs.hpp \
	libcapvol/src/algebra/reconstruction.cpp \
	libcapvol/src/algebra/reconstruction.hpp \
	libcapvol/src/algebra/regular_solution.cpp \
	libcapvol/src/algebra/regular_solution.hpp \
	libcapvol/src/algebra/singular_values.cpp \
	libcapvol/src/cuts/cell_solver.cpp \
	libcapvol/src/cuts/cell_solver.hpp \
	libcapvol/src/cuts/cells.cpp \
	libcapvol/src/cuts/cells.hpp \
	libcapvol/src/cuts/components.cpp \
	libcapvol/src/cuts/components.hpp \
	libcapvol/src/cuts/cut_data.cpp \
	libcapvol/src/cuts/cut_data.hpp \
	libcapvol/src/cuts/cut_problem.cpp \
	libcapvol/src/cuts/cut_problem.hpp \
	libcapvol/src/cuts/cut_set.cpp \
	libcapvol/src/cuts/cut_set_data.hpp \
	libcapvol/src/cuts/description.cpp \
	libcapvol/src/cuts/description.hpp \
	libcapvol/src/cuts/exact_coordinates.cpp \
	libcapvol/src/cuts/exact_coordinates.hpp \
	libcapvol/src/cuts/ham_sandwich.cpp \
	libcapvol/src/cuts/open_directions.cpp \
	libcapvol/src/cuts/open_directions.hpp \
	libcapvol/src/cuts/piece_graph.cpp \
	libcapvol/src/cuts/piece_graph.hpp \
	libcapvol/src/cuts/solid_cell.cpp \
	libcapvol/src/cuts/solid_cell.hpp \
	libcapvol/src/cuts/spatial_chamber.cpp \
	libcapvol/src/cuts/spatial_chamber.hpp \
	libcapvol/src/cuts/structure.cpp \
	libcapvol/src/cuts/structure.hpp \
	libcapvol/src/io/binary.hpp \
	libcapvol/src/io/cdd.cpp \
	libcapvol/src/io/files.cpp \
	libcapvol/src/io/formats.hpp \
	libcapvol/src/io/geojson.cpp \
	libcapvol/src/io/json.cpp \
	libcapvol/src/io/json.hpp \
	libcapvol/src/io/obj.cpp \
	libcapvol/src/io/off.cpp \
	libcapvol/src/io/ply.cpp \
	libcapvol/src/io/problem_file.cpp \
	libcapvol/src/io/problem_file.hpp \
	libcapvol/src/io/results.cpp \
	libcapvol/src/io/results.hpp \
	libcapvol/src/io/stl.cpp \
	libcapvol/src/io/table.cpp \
	libcapvol/src/io/text.cpp \
	libcapvol/src/io/text.hpp \
	libcapvol/src/io/version.cpp \
	libcapvol/src/io/wkt.cpp

lib_LTLIBRARIES = libcapvol/libcapvol.la
libcapvol_libcapvol_la_SOURCES =
libcapvol_libcapvol_la_LIBADD = libcapvol/libcore.la
libcapvol_libcapvol_la_LDFLAGS = $(AM_LDFLAGS) -version-info $(LIBCAPVOL_VERSION_INFO) -no-undefined
# A source that is never built makes Automake link as C++.
nodist_EXTRA_libcapvol_libcapvol_la_SOURCES = libcapvol/link_as.cpp

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = libcapvol/capvol.pc

bin_PROGRAMS = bin/capvol
bin_capvol_LDADD = libcapvol/libcore.la
bin_capvol_SOURCES = \
	libcapvol/cli/arguments.cpp \
	libcapvol/cli/arguments.hpp \
	libcapvol/cli/chamber_commands.cpp \
	libcapvol/cli/commands.cpp \
	libcapvol/cli/commands.hpp \
	libcapvol/cli/cut_commands.cpp \
	libcapvol/cli/main.cpp \
	libcapvol/cli/measure_commands.cpp \
	libcapvol/cli/print.cpp \
	libcapvol/cli/print.hpp \
	libcapvol/cli/progress.cpp \
	libcapvol/cli/progress.hpp \
	libcapvol/cli/request.cpp \
	libcapvol/cli/request.hpp \
	libcapvol/cli/serve.cpp \
	libcapvol/cli/serve.hpp
