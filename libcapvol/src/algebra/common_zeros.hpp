#pragma once

#include "number/budget.hpp"
#include "number/cone.hpp"
#include "number/dense_form.hpp"
#include "number/polynomial_tools.hpp"
#include "search/block.hpp"

namespace capvol {

/// The points at which some forms vanish, and maybe the gradients of some are dependent.
struct ZeroConditions {
    std::vector<DenseForm> vanishing = {};
    /// They vanish too, but not on the whole cone, and suit a `DenseForm`. They are combined exactly where they are
    /// singular on its border, which takes more work.
    Polynomials equations = {};
    /// Unless there are none, their gradients and those of the equations are dependent along the cone.
    Polynomials further_rows = {};
    /// The linear forms that their variables stand for, unless those are the cone's own.
    Matrix coordinates = {};
};

/// Tells a subdivision which simplices matter, by enclosures of their corners' images under a linear map.
struct Focus {
    Matrix view = {};
    /// It is asked depth first. The simplices of the cone's triangulation have the depth 0.
    std::function<bool(const Hull& corners, std::size_t depth)> may_matter = {};
    /// Whether one that is not cleared may stay, when it is small or the halvings are used up.
    std::function<bool(const Hull& corners, bool is_small)> may_stay = {};
    /// Whether the forms are made anew for each simplex that stays long. That is for a few small places that matter.
    bool is_thorough = false;
};

/// Whether `most_halvings` show that there is no such point in the relative interior of the cone, even if there are
/// some on its border. Lengths are measured by the linear forms `gauge`.
bool rules_out(const ZeroConditions& conditions, const Cone& cone, const Matrix& gauge, std::size_t most_halvings,
               Budget& budget, const Focus& focus = {});

} // namespace capvol
