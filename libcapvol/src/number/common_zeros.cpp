#include "number/common_zeros.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <iterator>
#include <map>

// In the weights of a simplex's corners, a form whose terms all have one sign vanishes just on the faces that have none
// of its terms. If those lie in the cone's walls, the simplex is done. Others are halved.

namespace capvol {
namespace {

constexpr const char* too_close = "the subdivision that tells the equations of a cell apart is";

class Subdivision {
public:
    /// The places of its corners.
    using Simplex = std::vector<std::size_t>;

    Subdivision(const std::vector<DenseForm>& forms, const Cone& cone, const Matrix& gauge, Budget& budget)
        : forms_(forms), gauge_(gauge), budget_(budget) {
        const std::vector<std::size_t> facets = cone.facets(); // a face of a larger cone lies whole in its other walls
        for (const Cone::Ray& ray : cone.rays()) {
            std::vector<std::size_t> walls;
            std::ranges::set_intersection(ray.walls, facets, std::back_inserter(walls));
            add_corner(ray.direction, std::move(walls));
        }
    }

    Matrix corners_of(const Simplex& simplex) const {
        Matrix corners;
        for (const std::size_t corner : simplex)
            corners.push_back(corners_[corner].ray.direction);
        return corners;
    }

    bool is_cleared(const Simplex& simplex) {
        for (std::size_t form = 0; form < forms_.size(); ++form) {
            const auto is_taken = [&](int sign) {
                return std::ranges::any_of(simplex, [&](std::size_t corner) { return sign_at(corner, form) == sign; });
            };
            if (!(is_taken(1) && is_taken(-1)) &&
                vanishes_only_on_walls(substituted(form, corners_of(simplex)), simplex))
                return true;
        }
        return false;
    }

    /// Across its longest edge, which doubles choose.
    std::array<Simplex, 2> halves(const Simplex& simplex) {
        std::tuple<double, std::size_t, std::size_t> longest(-1, 0, 1);
        for (std::size_t b = 1; b < simplex.size(); ++b)
            for (std::size_t a = 0; a < b; ++a)
                longest = std::max(longest, {distance(measured(simplex[a]), measured(simplex[b])), a, b});
        const auto [length, a, b] = longest;
        std::array<Simplex, 2> parts{simplex, simplex};
        parts[0][a] = parts[1][b] = middle_of(simplex[a], simplex[b]);
        return parts;
    }

private:
    struct Corner {
        Cone::Ray ray;
        /// The rest is computed when it is needed. These are the signs of the first forms.
        std::vector<int> signs = {};
        /// The values of the gauge, divided by the sum of their sizes.
        std::vector<double> place = {};
        Rational size = 0;
    };

    void add_corner(Vector direction, std::vector<std::size_t> walls) {
        budget_.spend(50, too_close);
        corners_.push_back({{std::move(direction), std::move(walls)}});
    }

    DenseForm substituted(std::size_t form, const Matrix& basis) {
        const DenseForm& source = forms_[form];
        budget_.spend(10 + DenseForm::substitution_cost(basis[0].size(), basis.size(), source.degree()) / 15,
                      too_close);
        return source.in_basis(basis);
    }

    int sign_at(std::size_t index, std::size_t form) {
        Corner& corner = corners_[index];
        while (corner.signs.size() <= form)
            corner.signs.push_back(substituted(corner.signs.size(), {corner.ray.direction}).coefficients()[0].sign());
        return corner.signs[form];
    }

    std::vector<std::size_t> common_walls(const Simplex& face) const {
        std::vector<std::size_t> walls = corners_[face[0]].ray.walls;
        for (const std::size_t corner : face)
            std::erase_if(
                walls, [&](std::size_t wall) { return !std::ranges::binary_search(corners_[corner].ray.walls, wall); });
        return walls;
    }

    bool vanishes_only_on_walls(const DenseForm& in_weights, const Simplex& simplex) const {
        if (!in_weights.has_one_sign())
            return false;
        const std::vector<DenseForm::Variables>& supports = in_weights.supports();
        std::vector<bool> has_a_term(std::size_t{1} << simplex.size());
        for (std::size_t i = 0; i < supports.size(); ++i)
            has_a_term[supports[i]] = has_a_term[supports[i]] || !in_weights.coefficients()[i].is_zero();
        Simplex face;
        for (DenseForm::Variables chosen = 1; chosen < has_a_term.size(); ++chosen) {
            face.clear();
            for (std::size_t i = 0; i < simplex.size(); ++i) {
                has_a_term[chosen] = has_a_term[chosen] || has_a_term[chosen & ~(1U << i)];
                if ((chosen >> i & 1U) != 0)
                    face.push_back(simplex[i]);
            }
            if (!has_a_term[chosen] && common_walls(face).empty())
                return false;
        }
        return true;
    }

    const Corner& measured(std::size_t index) {
        Corner& corner = corners_[index];
        if (corner.place.empty()) {
            budget_.spend(10 * static_cast<double>(gauge_.size()), too_close);
            const Vector values = product(gauge_, corner.ray.direction);
            for (const Rational& x : values)
                corner.size += abs(x);
            for (const Rational& x : values)
                corner.place.push_back((x / corner.size).to_double());
        }
        return corner;
    }

    static double distance(const Corner& a, const Corner& b) {
        double sum = 0;
        for (std::size_t i = 0; i < a.place.size(); ++i)
            sum += (a.place[i] - b.place[i]) * (a.place[i] - b.place[i]);
        return sum;
    }

    /// Roughly, so that its numbers stay short.
    std::size_t middle_of(std::size_t a, std::size_t b) {
        const auto [known, is_new] = middles_.emplace(std::minmax(a, b), corners_.size());
        if (is_new) {
            if (corners_[a].size < corners_[b].size)
                std::swap(a, b);
            Vector middle = corners_[a].ray.direction;
            add_multiple(middle, corners_[b].ray.direction, (corners_[a].size / corners_[b].size).rounded(0));
            add_corner(primitive(std::move(middle)), common_walls({a, b}));
        }
        return known->second;
    }

    const std::vector<DenseForm>& forms_;
    const Matrix& gauge_;
    Budget& budget_;
    std::vector<Corner> corners_;
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> middles_;
};

} // namespace

std::vector<Matrix> cover_common_zeros(const std::vector<DenseForm>& forms, const Cone& cone, const Matrix& gauge,
                                       std::size_t most_halvings, Budget& budget) {
    Subdivision subdivision(forms, cone, gauge, budget);
    std::deque<Subdivision::Simplex> open;
    const auto keep_uncleared = [&](const auto& simplices) {
        std::ranges::copy_if(simplices, std::back_inserter(open),
                             [&](const Subdivision::Simplex& simplex) { return !subdivision.is_cleared(simplex); });
    };
    keep_uncleared(cone.triangulation());
    for (std::size_t halvings = 0; !open.empty() && halvings + open.size() <= most_halvings && cone.dimension() > 1;
         open.pop_front(), ++halvings)
        keep_uncleared(subdivision.halves(open.front()));
    std::vector<Matrix> cover;
    cover.reserve(open.size());
    for (const Subdivision::Simplex& simplex : open)
        cover.push_back(subdivision.corners_of(simplex));
    return cover;
}

} // namespace capvol
