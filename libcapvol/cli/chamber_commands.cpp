#include "commands.hpp"
#include "io/results.hpp"
#include "number/quote.hpp"
#include "number/real_roots.hpp"

namespace capvol::cli {
namespace {

/// One reply is built in memory, at several kilobytes a chamber.
constexpr long most_listed = 200'000;

Json chamber_json(const Chamber& chamber, const Problem& problem, bool with_equations, const Request& request) {
    const bool as_terms = request.flag("terms");
    Json entry{{"inequalities", to_json(chamber.inequalities())},
               {"interior_point", to_json(chamber.interior_point())}};
    for (std::size_t measure = 0; measure < problem.measures.size(); ++measure) {
        const CapFunction cap = chamber.cap_function(measure, request.deadline());
        entry["caps"].push_back(
            {{"numerator", to_json(cap.numerator, as_terms)}, {"denominator", to_json(cap.denominator, as_terms)}});
    }
    if (with_equations) {
        const CutSystem system = chamber.cut_system(problem.alpha, request.deadline());
        for (const Polynomial& equation : system.equations)
            entry["equations"].push_back(to_json(equation, as_terms));
        entry["denominators"] = Json::array();
        for (const Polynomial& form : system.denominators)
            entry["denominators"].push_back(to_json(form, as_terms));
    }
    return entry;
}

ChamberListing start_listing(const Request& request) {
    Problem problem = request.problem();
    const SlicingArrangement arrangement(problem.measures);
    const bool loci = request.flag("loci") || request.find("alpha") != nullptr;
    const std::optional<Vector> ends = request.vector("box");
    if (!ends) {
        Chambers chambers = loci ? arrangement.chambers_meeting_loci(problem.alpha) : arrangement.chambers();
        return {std::move(problem), std::move(chambers), loci};
    }
    if (loci)
        throw BadInput("choose the chambers by a box or by the loci, not by both");
    if (const std::size_t wanted = 2 * (problem.measures[0].dimension() + 1); ends->size() != wanted)
        throw BadInput("the box needs " + counted(wanted, "number") + ": a low and a high end for each of u and t");
    std::array<Vector, 2> corners;
    for (std::size_t i = 0; i < ends->size(); ++i)
        corners[i % 2].push_back((*ends)[i]);
    return {std::move(problem), arrangement.chambers_meeting_box(corners[0], corners[1]), false};
}

/// For each wall, the position in the list of the chamber across it, or null.
void add_neighbours(Json& entries, const std::vector<Chamber>& chambers) {
    std::map<std::vector<bool>, std::size_t> position;
    for (const Chamber& chamber : chambers)
        position.emplace(chamber.vertices_in_cap(), position.size());
    for (const auto& [signs, index] : position) {
        for (const std::size_t vertex : chambers[index].wall_vertices()) {
            std::vector<bool> across = signs;
            across[vertex].flip();
            const auto found = position.find(across);
            entries[index]["neighbours"].push_back(found == position.end() ? Json() : Json(found->second));
        }
    }
}

} // namespace

Json run_chambers(const Request& request) {
    constexpr long endless = std::numeric_limits<long>::max();
    const long limit = request.integer("limit", endless, 1, most_listed);
    ChamberListing listing = request.find("use") != nullptr ? request.kept<ChamberListing>() : start_listing(request);
    request.keep(listing);
    for (long left = request.integer("skip", 0, 0, endless); left > 0 && listing.chambers.next(request.deadline());)
        --left;

    const bool only_count = request.flag("count");
    long count = 0;
    std::vector<Chamber> chambers;
    for (std::optional<Chamber> chamber; count < limit && (chamber = listing.chambers.next(request.deadline()));
         ++count) {
        if (only_count)
            continue;
        if (count == most_listed)
            throw Undecided("there are more than " + std::to_string(most_listed) +
                            " chambers, too many to list: use --count, --loci or --box");
        chambers.push_back(std::move(*chamber));
    }
    if (only_count)
        return {{"count", count}};
    Json entries = Json::array();
    for (const Chamber& chamber : chambers)
        entries.push_back(chamber_json(chamber, listing.problem, listing.with_equations, request));
    if (limit == endless)
        add_neighbours(entries, chambers);
    return {{"count", count}, {"chambers", std::move(entries)}};
}

Json run_chamber(const Request& request) {
    const Problem problem = request.problem();
    const Chamber chamber = SlicingArrangement(problem.measures).chamber_at(request.hyperplane());
    Json reply = chamber_json(chamber, problem, request.find("alpha") != nullptr, request);
    for (const Chamber& neighbour : chamber.neighbours())
        reply["neighbour_points"].push_back(to_json(neighbour.interior_point()));
    return reply;
}

Json run_quantile(const Request& request) {
    const Problem problem = request.problem();
    Vector normal = request.hyperplane();
    normal.pop_back();
    Json measures = Json::array();
    for (std::size_t i = 0; i < problem.measures.size(); ++i) {
        const auto [low, high] = quantile(problem.measures[i], normal, problem.alpha[i], request.deadline());
        measures.push_back({{"low", to_json(with_short_interval(low))}, {"high", to_json(with_short_interval(high))}});
    }
    return {{"measures", std::move(measures)}};
}

} // namespace capvol::cli
