#include "cap/share_difference.hpp"

#include "number/polynomial_tools.hpp"
#include "number/powers.hpp"

#include <numeric>
#include <set>

namespace capvol {
namespace {

constexpr std::size_t most_simplices = 4000;

/// As the cones from one of its vertices.
void add_region(SimplexSum& sum, const Boundary& region, int sign) {
    std::vector<std::size_t> facets(region.facet_count());
    std::iota(facets.begin(), facets.end(), 0);
    const SimplexSum cones = cones_over(region, facets, region.simplex(0)[0]);
    sum.add(cones, sign / cones.mass());
}

/// The first moment of <u,x> that is not zero, up to a factor. Each divisor divides it.
Polynomial first_moment_of(const SimplexSum& sum, const Deadline& deadline) {
    constexpr std::size_t highest_order = 5;
    const std::size_t d = sum.terms().begin()->first[0].size();
    Polynomial moment(d);
    for (std::size_t order = 1; order <= highest_order && moment.is_zero(); ++order) {
        for (const auto& [corners, mass] : sum.terms()) {
            deadline.check();
            Polynomials complete(order + 1, Polynomial(d));
            complete[0] = Polynomial(d, mass);
            for (const Point& corner : corners)
                extend_complete_sums(complete, Polynomial::linear_form(corner));
            moment += complete[order];
        }
    }
    return moment;
}

class Division {
public:
    /// The form `across` is 1 at `along`.
    Division(Vector along, Vector across) : along_(std::move(along)), across_(std::move(across)) {}

    bool is_exact(const SimplexSum& sum, const Deadline& deadline) const {
        SimplexSum images;
        for (const auto& [corners, mass] : sum.terms()) {
            Matrix flat;
            for (const Point& corner : corners)
                flat.push_back(moved_to(corner, 0));
            images.add(std::move(flat), mass);
        }
        return images.cancels(deadline);
    }

    /// If it is exact. Corners on one line meet first, which mostly cancels all and moves no others.
    SimplexSum quotient_of(const SimplexSum& sum, const Deadline& deadline) const {
        std::map<Point, std::set<Rational>> lines;
        for (const auto& term : sum.terms())
            for (const Point& corner : term.first)
                lines[moved_to(corner, 0)].insert(dot(across_, corner));
        const auto middle_of_its_line = [&](const Point& corner) {
            const std::set<Rational>& places = lines.at(moved_to(corner, 0));
            return *std::next(places.begin(), std::ssize(places) / 2);
        };
        Vector middles;
        for (const auto& line : lines)
            middles.push_back(middle_of_its_line(line.first));
        std::ranges::sort(middles);
        SimplexSum quotient;
        const SimplexSum joined = move_corners(sum, middle_of_its_line, quotient, deadline);
        move_corners(
            joined, [&](const Point& /*corner*/) { return middles[middles.size() / 2]; }, quotient, deadline);
        return quotient;
    }

private:
    Point moved_to(Point corner, const Rational& place) const {
        add_multiple(corner, along_, place - dot(across_, corner));
        return corner;
    }

    /// Returns the images, and adds the change over <u,a> to the quotient.
    SimplexSum move_corners(const SimplexSum& sum, const std::function<Rational(const Point&)>& new_place,
                            SimplexSum& quotient, const Deadline& deadline) const {
        SimplexSum images;
        for (const auto& [corners, mass] : sum.terms()) {
            deadline.check();
            // Simplices with the same images then share their steps.
            Matrix moving = corners;
            std::ranges::sort(moving, {}, [&](const Point& corner) { return moved_to(corner, 0); });
            for (Point& corner : moving) {
                const Rational place = new_place(corner);
                const Rational step = place - dot(across_, corner);
                Matrix both = moving;
                corner = both.emplace_back(moved_to(corner, place));
                quotient.add(std::move(both), mass * step);
            }
            images.add(std::move(moving), mass);
        }
        return images;
    }

    Vector along_, across_;
};

} // namespace

std::optional<FactoredDifference> factor_difference(const Boundary& first, const Boundary& second, const Matrix& metric,
                                                    const Deadline& deadline) {
    if (first.facet_count() + second.facet_count() > most_simplices)
        return std::nullopt;
    FactoredDifference result;
    add_region(result.cofactor, first, 1);
    add_region(result.cofactor, second, -1);
    if (result.cofactor.terms().empty())
        return std::nullopt;
    Polynomial moment = first_moment_of(result.cofactor, deadline);
    for (const Polynomial& factor : moment.is_zero() ? Polynomials() : irreducible_factors(moment)) {
        if (factor.degree() != 1)
            continue;
        const Vector along = linear_coefficients(factor);
        const Vector image = product(metric, along);
        const Division division(along, scaled(product(transposed(metric), image), 1 / dot(image, image)));
        while (std::optional<Polynomial> rest = exact_quotient(moment, factor)) {
            if (!division.is_exact(result.cofactor, deadline))
                break;
            SimplexSum quotient = division.quotient_of(result.cofactor, deadline);
            if (quotient.terms().size() > most_simplices)
                break;
            moment = std::move(*rest);
            result.cofactor = std::move(quotient);
            ++result.divisors[along];
        }
    }
    return result.divisors.empty() ? std::nullopt : std::optional(std::move(result));
}

} // namespace capvol
