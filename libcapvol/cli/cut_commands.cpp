#include "commands.hpp"
#include "io/results.hpp"
#include "measure/measure_data.hpp"
#include "number/error_place.hpp"
#include "number/parallel.hpp"
#include "plots.hpp"

namespace capvol::cli {
namespace {

Json cut_json(const Cut& cut, long digits, const Deadline& deadline) {
    return to_json(cut.enclose(bits_for_digits(digits), deadline), digits);
}

Json cuts_json(const std::vector<Cut>& cuts, long digits, const Deadline& deadline) {
    std::vector<Json> list(cuts.size());
    for_each_part(cuts.size(), size_of_a_cut * cuts.size(),
                  [&](std::size_t i) { list[i] = cut_json(cuts[i], digits, deadline); });
    return list;
}

/// What is proved is still printed after the time is up, with no more digits than come quickly.
constexpr long quick_digits = 100;

Json undecided_json(const UndecidedCuts& undecided, long digits) {
    Json remaining = Json::array();
    for (const DirectionBox& box : undecided.remaining())
        remaining.push_back(to_json(box));
    return {{"status", "undecided"},
            {"message", undecided.what()},
            {"oriented", undecided.is_oriented()},
            {"remaining", std::move(remaining)},
            {"dimension", nullptr},
            {"components", nullptr},
            {"cuts", cuts_json(undecided.proved(), std::min(digits, quick_digits), {})}};
}

Json decided_json(const CutSet& found, long digits, const Deadline& deadline) {
    try {
        return {{"oriented", found.is_oriented()},
                {"dimension", found.dimension()},
                {"components", found.components() ? Json(*found.components()) : Json()},
                {"cuts", cuts_json(found.cuts(), digits, digits <= quick_digits ? Deadline() : deadline)}};
    } catch (const Undecided& error) {
        const std::string message = std::string("all cuts were found, but before their digits ") + error.what();
        return undecided_json({message, found.cuts(), found.is_oriented(), {}}, digits);
    }
}

/// A cut whose exact coordinates are out of reach keeps its digits, and makes the reply undecided.
void add_exact_coordinates(Json& reply, const std::vector<Cut>& cuts, const Deadline& deadline) {
    std::vector<Json> found(cuts.size(), Json::object());
    for_each_part(cuts.size(), std::numeric_limits<std::size_t>::max(), [&](std::size_t i) {
        add_if_decided(
            found[i], [&] { found[i]["exact"] = to_json(cuts[i].exact(deadline)); },
            "cut " + std::to_string(i + 1) + ": ");
    });
    for (std::size_t i = 0; i < cuts.size(); ++i)
        for (const auto& [key, value] : found[i].items())
            (key == "exact" ? reply["cuts"][i] : reply).emplace(key, std::move(value));
}

/// "contains" is a rational hyperplane, or one in the form of an exact cut.
bool contains(const CutSet& found, const Json& hyperplane, const Deadline& deadline) {
    return at_place("contains", [&] {
        if (hyperplane.is_array())
            return found.contains(as_vector(hyperplane));
        const Json& generator = member(hyperplane, "generator");
        const Vector ends = as_vector(member(generator, "interval"));
        if (ends.size() != 2)
            throw BadInput("an interval has two ends");
        return found.contains(RealAlgebraic::root_of(as_vector(member(generator, "polynomial")), ends[0], ends[1]),
                              as_rows(member(hyperplane, "parametrisation"), "coordinate"), deadline);
    });
}

void add_answers_about(const CutSet& found, const Request& request, Json& reply) {
    add_if_decided(reply, [&] {
        if (const Json* hyperplane = request.find("contains"))
            reply["contains"] = contains(found, *hyperplane, request.deadline());
        if (request.find("formula") != nullptr)
            reply["formula"] = to_json(found.description(request.deadline()),
                                       hyperplane_variables(found.ambient_dimension()), request.text("formula"));
    });
}

} // namespace

Json run_cut_set(const Request& request) {
    const auto* found = std::get_if<CutSet>(&request.kept<CutsOutcome>());
    if (found == nullptr)
        throw Undecided("the set of cuts is undecided");
    Json reply = Json::object();
    add_answers_about(*found, request, reply);
    return reply;
}

Json run_cuts(const Request& request) {
    const long digits = request.digits();
    CutOptions options{{}, request.flag("oriented"), request.threads(), request.deadline()};
    options.shortcuts = request.find("shortcuts") == nullptr || request.flag("shortcuts");
    if (request.find("formula") != nullptr)
        require_syntax(request.text("formula"));
    const Problem problem = request.problem();
    options.alpha = problem.alpha;
    require_plottable(request, common_dimension(problem.measures));
    Json reply;
    std::vector<Cut> listed;
    try {
        const CutSet found = ham_sandwich_cuts(problem.measures, options);
        reply = decided_json(found, digits, request.deadline());
        if (request.flag("exact"))
            add_exact_coordinates(reply, found.cuts(), request.deadline());
        add_answers_about(found, request, reply);
        if (request.find("write-halves") != nullptr)
            write_halves(request, problem.measures, reply["cuts"]);
        request.keep(found);
        listed = found.cuts();
    } catch (const UndecidedCuts& undecided) {
        reply = undecided_json(undecided, digits);
        if (request.flag("exact"))
            add_exact_coordinates(reply, undecided.proved(), request.deadline());
        request.keep(undecided);
        listed = undecided.proved();
    }
    reply["alpha"] = to_json(problem.alpha);
    plot_cuts(request, problem.measures, listed, reply);
    return reply;
}

Json run_cut(const Request& request) {
    const auto& outcome = request.kept<CutsOutcome>();
    const auto* found = std::get_if<CutSet>(&outcome);
    const std::vector<Cut>& cuts = found != nullptr ? found->cuts() : std::get<UndecidedCuts>(outcome).proved();
    if (cuts.empty())
        throw BadInput("that set has no cut");
    const long index = request.integer("index", 0, 0, static_cast<long>(cuts.size()) - 1);
    Json reply = cut_json(cuts[index], request.digits(), request.deadline());
    if (request.flag("exact"))
        reply["exact"] = to_json(cuts[index].exact(request.deadline()));
    return reply;
}

} // namespace capvol::cli
