#include "support.hpp"

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <set>

using namespace capvol;
using namespace capvol::testing;

namespace {

Rational mass_of(Shape shape, const MeasureOptions& options = {}) {
    return Measure({Piece{std::move(shape)}}, options).mass();
}

Mesh together(const std::vector<Mesh>& parts) {
    Mesh all;
    for (const Mesh& part : parts) {
        for (std::vector<std::size_t> face : part.faces) {
            for (std::size_t& index : face)
                index += all.vertices.size();
            all.faces.push_back(face);
        }
        all.vertices.insert(all.vertices.end(), part.vertices.begin(), part.vertices.end());
    }
    return all;
}

/// Each face with vertices of its own, as in an STL file.
Mesh as_soup(const Mesh& mesh) {
    Mesh soup;
    for (const std::vector<std::size_t>& face : mesh.faces) {
        soup.faces.emplace_back();
        for (const std::size_t index : face) {
            soup.faces.back().push_back(soup.vertices.size());
            soup.vertices.push_back(mesh.vertices[index]);
        }
    }
    return soup;
}

std::vector<Point> square_ring(long low, long high) { return {{low, low}, {high, low}, {high, high}, {low, high}}; }

} // namespace

BOOST_AUTO_TEST_SUITE(measures)

BOOST_AUTO_TEST_CASE(hulls_keep_only_their_vertices) {
    for (std::size_t d = 1; d <= 5; ++d) {
        std::vector<Point> points{Point(d, 1), unit_vector(d, 0), Point(d, 2)};
        for (const Point& corner : box(Point(d, 0), Point(d, 2)))
            points.push_back(corner);
        const Measure cube = Measure::convex_hull(points);
        BOOST_TEST(cube.mass() == 1 << d);
        BOOST_TEST(cube.boundary().vertices.size() == 1U << d);
    }
}

BOOST_AUTO_TEST_CASE(inequalities_must_bound_a_solid) {
    BOOST_TEST(mass_of(Inequalities{{{0, 1, 0}, {0, 0, 1}, {4, -1, -1}, {9, -1, 0}, {1, 0, 0}}}) == 8);
    CHECK_REFUSED(mass_of(Inequalities{{{0, 1, 0}, {0, 0, 1}}}), "unbounded");
    CHECK_REFUSED(mass_of(Inequalities{{{0, 1, 0}, {1, -1, 0}}}), "unbounded");
    CHECK_REFUSED(mass_of(Inequalities{{{0, 1}, {-1, -1}}}), "full-dimensional");
    CHECK_REFUSED(mass_of(Inequalities{{{0, 1}, {0, -1}}}), "full-dimensional");
}

BOOST_AUTO_TEST_CASE(rings_may_touch_but_not_cross) {
    BOOST_TEST(mass_of(Polygon{{square_ring(0, 4), square_ring(1, 2)}}) == 15);
    BOOST_TEST(mass_of(Polygon{{{{0, 0}, {0, 2}, {0, 2}, {2, 2}, {2, 0}, {0, 0}}}}) == 4);
    BOOST_TEST(mass_of(Polygon{{square_ring(0, 4), square_ring(0, 1)}}) == 15);
    BOOST_TEST(mass_of(Polygon{{square_ring(0, 4), {{2, 0}, {3, 1}, {1, 1}}}}) == 15);
    BOOST_TEST(mass_of(Polygon{{{{0, 0}, {2, 0}, {5, 0}, {2, 0}, {2, 2}, {0, 2}}}}) == 4);
    CHECK_REFUSED(mass_of(Polygon{{{{0, 0}, {3, 2}, {3, 0}, {0, 1}}}}), "crosses itself");
    CHECK_REFUSED(mass_of(Polygon{{{{0, 0}, {2, 2}, {2, 0}, {0, 2}}}}), "crosses itself");
    CHECK_REFUSED(mass_of(Polygon{{{{0, 0}, {1, 1}, {3, 3}, {3, -1}, {1, 1}, {0, 2}}}}), "crosses itself");
    CHECK_REFUSED(mass_of(Polygon{{square_ring(0, 4), square_ring(5, 6)}}), "outside");
    CHECK_REFUSED(mass_of(Polygon{{square_ring(0, 9), square_ring(1, 5), square_ring(2, 3)}}), "another hole");
    CHECK_REFUSED(mass_of(Polygon{{square_ring(0, 4), square_ring(3, 5)}}), "cross");
    CHECK_REFUSED(mass_of(Polygon{{square_ring(0, 4), square_ring(0, 4)}}), "no volume");
    CHECK_REFUSED(mass_of(Polygon{{square_ring(0, 4), {{1, 1}, {2, 2}}}}), "ring 2: it is not full-dimensional");
}

BOOST_AUTO_TEST_CASE(skipping_the_check_does_not_change_a_valid_union) {
    const Polygon notched{{square_ring(0, 4), {{1, 0}, {2, 0}, {1, 1}}}};
    for (const bool check : {true, false})
        BOOST_TEST(Measure({Piece{notched}, Piece{Polygon{{square_ring(8, 9)}}}}, {.check = check}).mass() ==
                   Rational(33, 2));
}

BOOST_AUTO_TEST_CASE(meshes_are_turned_outward) {
    Mesh cube = box_mesh({0, 0, 0}, {3, 3, 3});
    for (std::vector<std::size_t>& face : cube.faces) {
        std::reverse(face.begin(), face.end());
        BOOST_TEST(mass_of(cube) == 27);
        BOOST_TEST(mass_of(as_soup(cube)) == 27);
    }
    const Mesh outer = box_mesh({-1, -1, -1}, {4, 4, 4});
    const Mesh core = box_mesh({1, 1, 1}, {2, 2, 2});
    BOOST_TEST(mass_of(together({outer, cube})) == 125 - 27);
    BOOST_TEST(mass_of(together({core, outer, cube})) == 125 - 27 + 1);
}

BOOST_AUTO_TEST_CASE(solids_of_a_mesh_may_touch_but_not_cross) {
    const Mesh cube = box_mesh({0, 0, 0}, {2, 2, 2});
    for (const Point& low : Matrix{{2, 0, 0}, {2, 2, 0}, {2, 2, 2}, {2, 1, 1}}) {
        const Mesh pair = together({cube, box_mesh(low, {low[0] + 2, low[1] + 2, low[2] + 2})});
        BOOST_TEST(mass_of(pair) == 16);
        BOOST_TEST(mass_of(as_soup(pair)) == 16);
    }
    CHECK_REFUSED(mass_of(together({cube, box_mesh({1, 1, 1}, {3, 3, 3})})), "crosses itself");
    CHECK_REFUSED(mass_of(together({cube, box_mesh({1, 1, 1}, {4, 4, 4})})), "crosses itself");
    Mesh folded = cube;
    folded.vertices[7] = {1, 1, -3};
    CHECK_REFUSED(mass_of(folded), "crosses itself");
}

BOOST_AUTO_TEST_CASE(a_face_need_not_be_convex) {
    Mesh prism;
    for (const long z : {0, 1})
        for (const Point& corner : Matrix{{2, 1}, {1, 1}, {1, 2}, {0, 2}, {0, 0}, {2, 0}})
            prism.vertices.push_back(extended(corner, z));
    prism.faces = {{0, 1, 2, 3, 4, 5}, {6, 7, 8, 9, 10, 11}};
    for (std::size_t i = 0; i < 6; ++i)
        prism.faces.push_back({i, (i + 1) % 6, (i + 1) % 6 + 6, i + 6});
    BOOST_TEST(mass_of(prism) == 3);
}

BOOST_AUTO_TEST_CASE(open_meshes_are_refused_with_a_remedy) {
    Mesh open = box_mesh({0, 0, 0}, {1, 1, 1});
    Mesh cracked = as_soup(open);
    open.faces.pop_back();
    CHECK_REFUSED(mass_of(open), "not closed (watertight): it has 4 open edges");
    cracked.vertices[0][0] = number("3e-9");
    CHECK_REFUSED(mass_of(cracked), "--round=8");
    BOOST_TEST(mass_of(cracked, {.round = 8}) == 1);
    open.faces.push_back({1, 3, 8});
    CHECK_REFUSED(mass_of(open), "face 6 has the index 8");
}

BOOST_AUTO_TEST_CASE(errors_name_the_piece) {
    CHECK_REFUSED(union_of_hulls({box({0, 0}, {1, 1}), {{0, 0}, {1, 1}, {2, 2}}}), "piece 2: it is not full-dim");
    CHECK_REFUSED(union_of_hulls({box({0, 0}, {1, 1}), {{0}, {1}}}), "piece 2: it has dimension 1");
    CHECK_REFUSED(Measure::convex_hull({{0, 0}, {1, 1}, {2}}), "vertex 3 has 1");
    CHECK_REFUSED(Measure::convex_hull({Point(17)}), "limit");
    CHECK_REFUSED(union_of_hulls({}), "at least one piece");
}

// Boxes on a small grid touch, overlap and repeat in every way, and counting cells gives the union's caps.
BOOST_AUTO_TEST_CASE(unions_of_boxes_have_the_mass_of_their_cells) {
    Random random;
    for (int round = 0; round < 60 * repeats(); ++round) {
        const std::size_t d = 1 + round % 4;
        const Matrix linear = random.invertible_matrix(d, 3);
        std::vector<std::vector<Point>> pieces;
        std::set<Point> cells;
        for (long count = random.integer(2, d < 4 ? 5 : 2); count > 0; --count) {
            const Point low = random.vector(d, 1);
            Point last = low;
            for (Rational& x : last)
                x += random.integer(0, 1);
            for (const Point& cell : box(low, last))
                cells.insert(cell);
            add_multiple(last, Point(d, 1), 1);
            pieces.push_back(mapped(box(low, last), linear, Point(d)));
        }
        const Vector u = random.nonzero_vector(d, 3);
        const Rational t = random.integer(-2, 2);
        Rational cap;
        for (const Point& cell : cells)
            cap += Measure::convex_hull(mapped(box(Point(d, 0), Point(d, 1)), linear, product(linear, cell))).cap(u, t);
        const Measure measure = union_of_hulls(pieces);
        BOOST_TEST(measure.mass() == abs(determinant(linear)) * cells.size(), "round " << round);
        BOOST_TEST(measure.cap(u, t) == cap, "round " << round);
    }
}

BOOST_AUTO_TEST_CASE(a_hull_is_the_union_of_the_simplices_in_it) {
    Random random;
    for (int round = 0; round < 20 * repeats(); ++round) {
        const std::size_t d = 2 + round % 2;
        const std::vector<Point> points = random.solid(d, d + 2, 3);
        std::vector<std::vector<Point>> simplices;
        for (std::size_t left_out = 0; left_out < points.size(); ++left_out) {
            std::vector<Point> simplex = points;
            simplex.erase(simplex.begin() + static_cast<long>(left_out));
            if (affine_basis(simplex).size() == d + 1)
                simplices.push_back(simplex);
        }
        BOOST_TEST(union_of_hulls(simplices).mass() == Measure::convex_hull(points).mass(), "round " << round);
    }
}

BOOST_AUTO_TEST_SUITE_END()
