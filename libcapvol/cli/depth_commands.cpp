#include "commands.hpp"
#include "io/results.hpp"
#include "measure/measure_data.hpp"
#include "number/error_place.hpp"
#include "plots.hpp"

namespace capvol::cli {
namespace {

/// The given levels, and for the other measures the one that a flat of this dimension can always have.
DeepFlats deep_flats_of(const Problem& problem, std::size_t dimension) {
    Vector alpha = DeepFlats(problem.measures, dimension).alpha();
    for (std::size_t i = 0; i < alpha.size(); ++i)
        if (problem.has_alpha[i])
            alpha[i] = problem.alpha[i];
    return {problem.measures, dimension, alpha};
}

Json named_entries(const std::vector<Measure>& measures) {
    Json entries = Json::array();
    for (const Measure& measure : measures)
        entries.push_back({{"name", measure.name()}});
    return entries;
}

std::vector<Depth> depths_of(const Flat& flat, const std::vector<Measure>& measures, const Deadline& deadline) {
    common_dimension(measures);
    std::vector<Depth> depths;
    depths.reserve(measures.size());
    for (const Measure& measure : measures)
        depths.push_back(halfspace_depth(measure, flat.point, flat.directions, deadline));
    return depths;
}

/// Sets `key` for each measure whose `value` can be decided.
void add_to_measures(Json& reply, const std::vector<Depth>& depths, const char* key,
                     const std::function<Json(const Depth&)>& value) {
    for (std::size_t i = 0; i < depths.size(); ++i)
        add_if_decided(
            reply, [&] { reply["measures"][i][key] = value(depths[i]); },
            depths.size() > 1 ? measure_label(i, "") + ": " : "");
}

void add_digits(Json& reply, const std::vector<Depth>& depths, const Request& request) {
    const long digits = request.digits();
    if (request.wants("depth"))
        add_to_measures(reply, depths, "depth", [&](const Depth& depth) {
            return depth.enclose(bits_for_digits(digits), request.deadline()).decimal(digits);
        });
}

void add_formula(Json& reply, const Request& request, const std::vector<std::string>& variables,
                 const std::function<Formula()>& description) {
    if (request.find("formula") == nullptr)
        return;
    add_if_decided(reply, [&] {
        const Formula formula = description();
        reply["formula"] = to_json(formula, variables, request.text("formula"));
        reply["quantifier_free"] = formula.is_quantifier_free();
    });
}

Json cut_as_flat(const Cut& cut, const Request& request) {
    const long digits = request.digits();
    const FlatBalls flat = enclose_as_flat(cut, bits_for_digits(digits), request.deadline());
    Json directions = Json::array();
    for (const std::vector<Ball>& direction : flat.directions)
        directions.push_back(to_json(direction, digits));
    return {{"rational", false},
            {"point", to_json(flat.point, digits)},
            {"directions", std::move(directions)},
            {"cut", to_json(cut.enclose(bits_for_digits(digits), request.deadline()), digits)}};
}

void add_sample(Json& reply, const DeepFlats& flats, const std::vector<Measure>& measures, const Request& request) {
    const std::optional<DeepFlat> sample = flats.sample(request.deadline());
    reply["empty"] = !sample;
    if (!sample)
        return;
    reply["measures"] = named_entries(measures);
    if (const Flat* flat = std::get_if<Flat>(&*sample)) {
        reply.update({{"rational", true}, {"point", to_json(flat->point)}, {"directions", to_json(flat->directions)}});
        add_digits(reply, depths_of(*flat, measures, request.deadline()), request);
    } else {
        reply.update(cut_as_flat(std::get<Cut>(*sample), request));
        for (Json& entry : reply["measures"])
            entry["depth"] = "0.5";
    }
}

Approximation add_polytopes(Json& reply, const FloatingBody& body, const Request& request) {
    const Rational tolerance = request.number("tolerance").value_or(body.usual_tolerance());
    Approximation polytopes = body.approximate(tolerance, request.deadline());
    reply.update({{"tolerance", tolerance.to_string()},
                  {"volume", to_json(Vector{polytopes.low, polytopes.high})},
                  {"inner", to_json(polytopes.inner)},
                  {"outer", to_json(polytopes.outer)}});
    return polytopes;
}

} // namespace

Json run_depth(const Request& request) {
    const Deadline& deadline = request.deadline();
    Json reply;
    std::vector<Depth> depths;
    Vector alpha;
    if (request.find("use") != nullptr) {
        depths = request.kept<std::vector<Depth>>();
        reply["measures"] = std::vector(depths.size(), Json::object());
    } else {
        const Problem problem = request.problem();
        if (request.find("point") == nullptr)
            throw BadInput("a point is needed: give --point=X1,X2,...");
        depths = depths_of({*request.vector("point"), request.directions()}, problem.measures, deadline);
        reply["measures"] = named_entries(problem.measures);
        alpha = problem.alpha;
    }
    request.keep(depths);
    if (request.find("alpha") != nullptr && !alpha.empty()) {
        add_to_measures(reply, depths, "deep",
                        [&](const Depth& depth) { return depth.is_at_least(alpha[&depth - depths.data()], deadline); });
        const auto count_of = [&](bool value) {
            return std::ranges::count(reply["measures"], Json(value),
                                      [](const Json& entry) { return entry.value("deep", Json()); });
        };
        if (count_of(false) > 0 || count_of(true) == std::ssize(depths))
            reply["deep"] = count_of(false) == 0;
    }
    if (const std::optional<Rational> level = request.number("compare"))
        add_to_measures(reply, depths, "sign", [&](const Depth& depth) {
            const std::strong_ordering order = depth.compare(*level, deadline);
            return is_lt(order) ? -1 : is_gt(order) ? 1 : 0;
        });
    if (const std::optional<Rational> level = request.number("at_least"))
        add_to_measures(reply, depths, "at_least",
                        [&](const Depth& depth) { return depth.is_at_least(*level, deadline); });
    add_digits(reply, depths, request);
    if (request.asks_for("exact_witness"))
        add_to_measures(reply, depths, "exact_witness",
                        [&](const Depth& depth) { return to_json(depth.exact_witness(deadline)); });
    if (request.flag("exact"))
        add_to_measures(reply, depths, "exact", [&](const Depth& depth) { return to_json(depth.exact(deadline)); });
    if (request.wants("witness") && !reply.contains("status"))
        add_to_measures(reply, depths, "witness", [&](const Depth& depth) {
            const DepthWitness witness = depth.witness(bits_for_digits(request.digits()), deadline);
            Json entry = to_json(witness.halfspace, request.digits());
            entry["attains"] = witness.attains;
            return entry;
        });
    return reply;
}

Json run_centerpoint(const Request& request) {
    const std::optional<Rational> tolerance = request.number("tolerance");
    if (tolerance && !request.flag("deepest"))
        throw BadInput("a tolerance needs --deepest: a centerpoint is exact");
    const Measure measure = request.measure();
    Json reply{{"measures", named_entries({measure})}};
    if (!request.flag("deepest")) {
        add_sample(reply, DeepFlats({measure}, 0), {measure}, request);
        return reply;
    }
    const DeepestPoint found = deepest_point(measure, tolerance.value_or(usual_point_tolerance()), request.deadline());
    reply["point"] = to_json(found.point);
    reply["depth_bound"] = found.depth_bound.to_string();
    add_digits(reply, {found.depth}, request);
    return reply;
}

Json run_floating_body(const Request& request) {
    const Deadline& deadline = request.deadline();
    if (request.find("formula") != nullptr)
        require_syntax(request.text("formula"));
    Json reply = Json::object();
    if (request.find("plot") != nullptr && (request.find("use") != nullptr || !request.wants("volume")))
        throw BadInput(R"(a plot needs the measures and the volume, so it goes with neither "use" nor "only")");
    std::vector<Measure> measures_to_draw;
    const ParallelFlats flats = request.find("use") != nullptr ? request.kept<ParallelFlats>() : [&] {
        const Problem problem = request.problem();
        const DeepFlats all = deep_flats_of(problem, request.directions().size());
        require_plottable(request, common_dimension(problem.measures) - all.flat_dimension());
        if (all.flat_dimension() == 0)
            measures_to_draw = problem.measures;
        reply["alpha"] = to_json(all.alpha());
        return all.with_direction(request.directions(), deadline);
    }();
    request.keep(flats);
    const FloatingBody& body = flats.region;
    std::vector<std::string> variables;
    for (const std::size_t axis : flats.axes)
        variables.push_back(point_variables(axis + 1).back());
    reply["variables"] = variables;

    if (const std::optional<Point> point = request.vector("contains"))
        add_if_decided(
            reply, [&] { reply["contains"] = at_place("contains", [&] { return body.contains(*point, deadline); }); });
    add_formula(reply, request, variables, [&] {
        return request.flag("quantified") ? body.quantified_description(deadline) : body.description(deadline);
    });
    add_if_decided(reply, [&] {
        if (request.wants("dimension"))
            reply["dimension"] = body.dimension(deadline);
        if (request.wants("empty"))
            reply["empty"] = body.is_empty(deadline);
        if (request.asks_for("point")) {
            const std::optional<Point> point = body.some_point(deadline);
            reply["point"] = point ? to_json(*point) : Json();
        }
        if (request.wants("volume"))
            plot_floating_body(request, measures_to_draw, add_polytopes(reply, body, request), reply);
    });
    if (request.flag("boundary"))
        add_if_decided(reply, [&] {
            Json polynomials = Json::array();
            for (const Polynomial& p : body.boundary_polynomials(deadline))
                polynomials.push_back(request.flag("terms") ? to_json(p, true) : Json(p.to_string(variables)));
            reply["boundary"] = std::move(polynomials);
        });
    return reply;
}

Json run_transversal(const Request& request) {
    if (request.find("formula") != nullptr)
        require_syntax(request.text("formula"));
    const Problem problem = request.problem();
    const auto d = static_cast<long>(common_dimension(problem.measures));
    const auto count = static_cast<long>(problem.measures.size());
    if (count > d && request.find("flat-dimension") == nullptr)
        throw BadInput(
            "there are more measures than dimensions, so no center transversal is promised: give --flat-dimension");
    const DeepFlats flats = deep_flats_of(problem, request.integer("flat-dimension", count - 1, 0, d - 1));
    std::vector<std::size_t> chart;
    if (const Json* axes = request.find("chart"))
        for (const Json& axis : as_list(*axes, "coordinates"))
            chart.push_back(at_place("chart", [&] { return as_integer(axis, 1, d); }) - 1);
    Json reply{{"alpha", to_json(flats.alpha())},
               {"flat_dimension", flats.flat_dimension()},
               {"variables", flats.chart_variables()}};
    add_formula(reply, request, flats.chart_variables(), [&] { return flats.description(chart, request.deadline()); });
    if (request.wants("empty"))
        add_if_decided(reply, [&] { add_sample(reply, flats, problem.measures, request); });
    return reply;
}

} // namespace capvol::cli
