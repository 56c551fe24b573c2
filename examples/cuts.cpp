// g++ -std=c++20 cuts.cpp $(pkg-config --cflags --libs capvol)
#include <capvol/capvol.hpp>

#include <iostream>

int main() {
    using namespace capvol;
    try {
        const Measure triangle = Measure::convex_hull({{-1, -1}, {-1, 2}, {2, -1}});
        const Measure two_pieces(
            {Piece{ConvexHull{{{-1, 0}, {2, 0}, {1, -3}}}}, Piece{Polygon{{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}}}}});
        std::cout << "capvol " << version() << "\nThe cap 2x + 3y <= -1 has area " << triangle.cap({2, 3}, -1) << '\n';

        const CutSet found = ham_sandwich_cuts({triangle, two_pieces}, {.alpha = {Rational(1, 2), Rational(1, 4)}});
        for (const Cut& cut : found.cuts()) {
            const HyperplaneBalls line = cut.enclose(bits_for_digits(20));
            std::cout << line.normal[0].decimal(20) << " x + " << line.normal[1].decimal(20)
                      << " y <= " << line.offset.decimal(20) << '\n';
        }
        return found.cuts().size() == 2 ? 0 : 1;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
