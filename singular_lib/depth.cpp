#include "depth.hpp"

#include <array>

namespace capvol::singular {
namespace {

std::optional<Rational> tolerance_from(Arguments& arguments) {
    const Vector given = arguments.numbers();
    if (given.size() > 1)
        throw BadInput("the tolerance must be one number");
    return given.empty() ? std::nullopt : std::optional(given[0]);
}

std::size_t flat_dimension(long given) {
    if (given < 0)
        throw BadInput("the dimension of a flat must not be negative");
    return given;
}

/// A polytope, or the int 0 for none.
Value as_matrix(const std::vector<Vector>& rows) { return rows.empty() ? Value{0} : Value{rows}; }

/// An operator or a relation, then its operands.
Value as_tree(const Formula& formula) {
    constexpr std::array relations{"==", "!=", ">=", ">"};
    if (formula.kind() == Formula::Kind::atom)
        return {
            List{{std::string(relations.at(static_cast<std::size_t>(formula.relation())))}, {formula.polynomial()}}};
    List node{{std::string(formula.kind() == Formula::Kind::all_of   ? "and"
                           : formula.kind() == Formula::Kind::any_of ? "or"
                                                                     : "forall")}};
    if (!formula.is_quantifier_free())
        node.push_back({static_cast<int>(formula.bound_variables().size())});
    for (const Formula& part : formula.parts())
        node.push_back(as_tree(part));
    return {node};
}

Value as_tree(const Formula& formula, std::size_t free, const Ring& ring) {
    const std::size_t needed = free + formula.bound_variables().size();
    if (ring.variable_count() < needed)
        throw BadInput("the basering needs at least " + std::to_string(needed) + " variables for this formula" +
                       (formula.is_quantifier_free() ? "" : ", which has a quantifier"));
    return as_tree(formula);
}

} // namespace

Value depth(Arguments& arguments, const Ring& /*ring*/) {
    const Deadline deadline = deadline_after(arguments.integer());
    const long digits = arguments.digits();
    const bool exact = arguments.integer() != 0;
    const Measure measure = arguments.measures(deadline)[0];
    const Point point = arguments.numbers();
    const Depth found = halfspace_depth(measure, point, arguments.rows(), deadline);
    const HyperplaneBalls witness = found.witness(bits_for_digits(digits), deadline).halfspace;
    List entry{{rounded(found.enclose(bits_for_digits(digits), deadline), digits)},
               as_ideal(rounded(witness.normal, digits)),
               {rounded(witness.offset, digits)}};
    if (exact)
        append(entry, found.exact(deadline));
    return {entry};
}

Value is_deep(Arguments& arguments, const Ring& /*ring*/) {
    const Deadline deadline = deadline_after(arguments.integer());
    const std::vector<Measure> measures = arguments.measures(deadline);
    const Flat flat{arguments.numbers(), arguments.rows()};
    return {DeepFlats(measures, flat.directions.size(), arguments.numbers()).contains(flat, deadline) ? 1 : 0};
}

Value center(Arguments& arguments, const Ring& /*ring*/) {
    const Deadline deadline = deadline_after(arguments.integer());
    const Measure measure = arguments.measures(deadline)[0];
    const bool deepest = arguments.integer() != 0;
    const std::optional<Rational> tolerance = tolerance_from(arguments);
    if (tolerance && !deepest)
        throw BadInput("a tolerance needs the option deepest: a centerpoint is exact");
    return as_ideal(deepest ? deepest_point(measure, tolerance.value_or(usual_point_tolerance()), deadline).point
                            : centerpoint(measure, deadline));
}

Value region(Arguments& arguments, const Ring& ring) {
    const Deadline deadline = deadline_after(arguments.integer());
    const std::vector<Measure> measures = arguments.measures(deadline);
    const std::vector<Vector> directions = arguments.rows();
    const FloatingBody body =
        DeepFlats(measures, directions.size(), arguments.numbers()).with_direction(directions, deadline).region;
    const Approximation polytopes =
        body.approximate(tolerance_from(arguments).value_or(body.usual_tolerance()), deadline);
    List entry{{body.dimension(deadline)},
               {List{{polytopes.low}, {polytopes.high}}},
               as_matrix(polytopes.inner),
               as_matrix(polytopes.outer)};
    if (arguments.integer() != 0)
        entry.push_back(as_tree(body.description(deadline), body.ambient_dimension(), ring));
    return {entry};
}

Value deep_flat(Arguments& arguments, const Ring& /*ring*/) {
    const Deadline deadline = deadline_after(arguments.integer());
    const long digits = arguments.digits();
    const std::vector<Measure> measures = arguments.measures(deadline);
    const std::optional<DeepFlat> found = [&]() -> std::optional<DeepFlat> {
        if (arguments.integer() != 0)
            return center_transversal(measures, deadline);
        const std::size_t dimension = flat_dimension(arguments.integer());
        return DeepFlats(measures, dimension, arguments.numbers()).sample(deadline);
    }();
    if (!found)
        return {List()};
    if (const Flat* flat = std::get_if<Flat>(&*found))
        return {List{as_ideal(flat->point), as_matrix(flat->directions), {1}}};
    const FlatBalls balls = enclose_as_flat(std::get<Cut>(*found), bits_for_digits(digits), deadline);
    std::vector<Vector> directions;
    directions.reserve(balls.directions.size());
    for (const std::vector<Ball>& direction : balls.directions)
        directions.push_back(rounded(direction, digits));
    return {List{as_ideal(rounded(balls.point, digits)), as_matrix(directions), {0}}};
}

Value flats_description(Arguments& arguments, const Ring& ring) {
    const Deadline deadline = deadline_after(arguments.integer());
    const std::vector<Measure> measures = arguments.measures(deadline);
    const std::size_t dimension = flat_dimension(arguments.integer());
    const DeepFlats flats(measures, dimension, arguments.numbers());
    return as_tree(flats.description({}, deadline), flats.chart_variables().size(), ring);
}

} // namespace capvol::singular
