#include "capvol/chambers.hpp"
#include "capvol/limits.hpp"
#include "cuts/components.hpp"
#include "cuts/description.hpp"
#include "cuts/separated_cuts.hpp"
#include "cuts/shifted_copies.hpp"
#include "cuts/structure.hpp"
#include "cuts/surveyor.hpp"
#include "cuts/undecided.hpp"

#include <algorithm>
#include <array>

namespace capvol {
namespace {

using ProblemPointer = std::shared_ptr<const CutProblem>;

/// No method can tell in advance whether it will end, so they take turns with growing allowances.
struct Round {
    Effort search;
    double algebra;
    Effort survey = {};
};

/// From dimension 4 on, a family takes far more patches than a survey takes boxes. But a single equation in dimension 4
/// is quick for the algebra, and from 5 on the search is no slower on a curve.
bool is_surveyed_first(const CutProblem& problem) {
    const std::size_t d = problem.dimension;
    const std::size_t k = problem.measures.size();
    return d == 4 ? k < d && problem.curved.size() > 1 : d > 4 && k > 1 && k + 1 < d;
}

std::array<Round, 3> rounds_for(const CutProblem& problem, const Deadline& deadline) {
    constexpr std::size_t most_open = 1'000'000; // about a gigabyte
    constexpr std::array<std::size_t, 5> usual_by_dimension{0, 64, 1024, 8192, 32'768};
    std::size_t usual = problem.dimension <= 4 || is_surveyed_first(problem)
                            ? usual_by_dimension[std::min<std::size_t>(problem.dimension, 4)]
                            : most_open;
    for (const SymbolicCap& cap : problem.caps)
        usual += cap.boundary().facet_count();
    // Boxes, and above all patches, crowd around a singular cut, and the algebra has to take its cells anyway.
    const double finest = problem.measures.size() < problem.dimension ? 0x1p-13 : 0x1p-22;
    const bool is_timed = deadline.has_time_limit();
    constexpr std::size_t no_limit = std::numeric_limits<std::size_t>::max();
    std::array<Round, 3> rounds{
        {{{std::min(usual, most_open), DBL_MANT_DIG, 1'000'000'000, finest}, 1.5e8},
         {{std::min(16 * usual, most_open), 256, 2'500'000'000}, 5e8},
         {{most_open, 256 + 8 * problem.height, is_timed ? no_limit : 6'000'000'000}, is_timed ? 1e11 : 1.5e8}}};
    // Below dimension 4 the survey is for what is too large for the algebra, and must not hold that up.
    for (Round& round : rounds)
        round.survey = problem.dimension < 4 ? Effort{round.search.open_boxes, DBL_MANT_DIG, round.search.work / 8}
                                             : Effort{most_open, DBL_MANT_DIG, round.search.work};
    return rounds;
}

/// With `normals`, the measures are images under that map, and what is undecided is told of their sources.
Answer solve(const ProblemPointer& problem, bool oriented, const CutOptions& options, const Matrix& normals = {});

class Solver {
public:
    Solver(ProblemPointer problem, bool oriented, const CutOptions& options)
        : problem_(std::move(problem)), oriented_(oriented), options_(options),
          search_(std::make_shared<const Frame>(problem_->measures, problem_->alpha, problem_->pivots), oriented,
                  options.threads, options.deadline),
          separated_(problem_, search_, oriented, options.deadline),
          surveyor_(problem_, search_.frame(), oriented, options,
                    [this](const ProblemPointer& part) { return solve_part(part); }) {}

    Answer run(const Matrix& normals) {
        std::optional<Answer> answer = problem_->dimension >= 4 ? as_separated() : std::nullopt;
        if (!answer)
            answer = in_general(normals);
        try_shortcut([&] { separated_.count(*answer); });
        return std::move(*answer);
    }

private:
    void try_shortcut(const std::function<void()>& shortcut) const {
        try {
            if (options_.shortcuts)
                shortcut();
        } catch (const Undecided&) { // the time is up, which the rounds will see if no answer is there
        }
    }

    std::optional<Answer> as_separated() {
        std::optional<Answer> answer;
        try_shortcut([&] { answer = separated_.answer(); });
        return answer;
    }

    Answer in_general(const Matrix& normals) {
        if (std::optional<Answer> answer = as_one_hypersurface())
            return std::move(*answer);
        if (std::optional<Answer> answer = is_surveyed_first(*problem_) ? as_family() : as_singular_family())
            return std::move(*answer);
        Obstacle obstacle = Obstacle::none;
        for (const Round& round : rounds_for(*problem_, options_.deadline)) {
            if (obstacle == Obstacle::none || !is_better_surveyed())
                obstacle = search_.advance(round.search);
            try {
                options_.deadline.check();
                if (obstacle == Obstacle::none)
                    return assemble(problem_, search_, nullptr, oriented_, options_.deadline);
                if (std::optional<Answer> answer = beyond_the_search(round))
                    return std::move(*answer);
            } catch (const Undecided& error) {
                from_algebra_ = error.what();
            }
            if (options_.deadline.passed()) {
                obstacle = Obstacle::time;
                break;
            }
        }
        if (uncounted_)
            return std::move(*uncounted_);
        throw undecided_cuts(problem_, search_, oriented_, obstacle, from_algebra_, normals);
    }

    bool is_one_locus() const { return problem_->measures.size() == 1 && problem_->dimension > 1; }

    /// From dimension 5 on a round of the search is long, while the algebra is often quick on a single equation. The
    /// survey of a narrow wedge is quicker still.
    std::optional<Answer> as_one_hypersurface() {
        if (problem_->dimension < 5 || problem_->curved.size() != 1 || is_one_locus() ||
            problem_->measures.size() >= problem_->dimension)
            return std::nullopt;
        Round round = rounds_for(*problem_, options_.deadline)[0];
        round.search.open_boxes = std::min<std::size_t>(round.search.open_boxes, 31'250);
        try {
            if (surveyor_.symmetries().generators.size() < 3 && search_.advance(round.search) != Obstacle::none)
                if (Answer answer = settle_remaining(round, false); answer.components)
                    return answer;
        } catch (const Undecided&) { // the rounds will say why
        }
        return std::nullopt;
    }

    /// From dimension 4 on the cells are many, and the algebra takes only some systems of several equations.
    bool is_hard_for_the_algebra() const { return problem_->dimension >= 4 && problem_->curved.size() > 1; }

    std::optional<Answer> as_family() {
        Effort brief = rounds_for(*problem_, options_.deadline)[0].survey;
        brief.work /= 8;
        std::optional<Answer> answer = by_survey(brief);
        if (answer && !answer->components && !is_hard_for_the_algebra())
            std::swap(answer, uncounted_);
        return answer;
    }

    /// Many small boxes are a sign of cuts that are not regular, on which the search would waste its round.
    std::optional<Answer> as_singular_family() {
        constexpr std::size_t many = 1000;
        if (!is_hard_for_the_algebra())
            return std::nullopt;
        Round round = rounds_for(*problem_, options_.deadline)[0];
        round.search.radius = 0x1p-8;
        round.survey.work /= 4;
        const Obstacle obstacle = search_.advance(round.search);
        const std::size_t crowd = many << 2 * (problem_->dimension - 4);
        return obstacle == Obstacle::precision && search_.remaining().size() > crowd ? by_survey(round.survey)
                                                                                     : std::nullopt;
    }

    bool is_better_surveyed() const {
        return problem_->dimension >= 4 && problem_->measures.size() < problem_->dimension && surveyor_.is_under_way();
    }

    std::optional<Answer> beyond_the_search(const Round& round) {
        // In space the search is as quick as this shortcut, and in the plane the algebra is too.
        if (auto answer = problem_->dimension == 3 && from_algebra_.empty() ? as_separated() : std::nullopt)
            return answer;
        const int family = static_cast<int>(problem_->dimension) - static_cast<int>(problem_->measures.size());
        Effort brief = round.survey;
        brief.work /= 8;
        if (is_hard_for_the_algebra())
            if (std::optional<Answer> answer = by_survey(brief))
                return answer;
        std::optional<Answer> answer;
        try {
            answer = settle_remaining(round, from_algebra_.empty());
        } catch (const Undecided& error) {
            from_algebra_ = error.what();
            return by_survey(round.survey);
        }
        // From dimension 4 on the algebra may leave a count open that the survey gets, as it does for a smooth set.
        const bool may_be_smooth = problem_->dimension >= 4 && answer->dimension == family;
        if (!answer->components && (may_be_smooth || is_hard_for_the_algebra()))
            if (auto counted = by_survey(rounds_for(*problem_, options_.deadline)[may_be_smooth ? 1 : 0].survey);
                counted && counted->components)
                return counted;
        return answer;
    }

    std::optional<Answer> by_survey(const Effort& effort) {
        if (uncounted_ || problem_->dimension < 2)
            return std::nullopt;
        std::optional<Answer> answer;
        try {
            options_.deadline.check();
            answer = surveyor_.advance(effort);
        } catch (const Undecided&) { // the time is up, which the rounds will see
        }
        // The algebra counts all sets in the plane and curves in space, if a later round gives it enough.
        if (answer && !answer->components && problem_->dimension + answer->dimension <= 4 && problem_->dimension < 4)
            std::swap(answer, uncounted_);
        return answer;
    }

    std::optional<Answer> solve_part(const ProblemPointer& part) const {
        try {
            return solve(part, oriented_, options_);
        } catch (const Undecided&) {
            return std::nullopt;
        }
    }

    Answer settle_remaining(const Round& round, bool is_first) {
        if (is_first && options_.shortcuts && is_one_locus() && has_gap())
            return quantile_locus(problem_, static_cast<int>(problem_->dimension), options_.deadline);
        try {
            const SolvedCells solved =
                solve_remaining(*problem_, search_, oriented_, {round.algebra, options_.deadline});
            Answer answer = assemble(problem_, search_, &solved, oriented_, options_.deadline);
            return answer.components || !is_one_locus() ? answer
                                                        : quantile_locus(problem_, answer.dimension, options_.deadline);
        } catch (const Undecided&) {
            if (std::optional<Answer> answer = is_first ? from_fewer_measures(round) : std::nullopt)
                return std::move(*answer);
            throw;
        }
    }

    /// Whether the quantile is an interval at one of some open directions, and so at all directions near it.
    bool has_gap() const {
        constexpr std::size_t tries = 16;
        return std::ranges::any_of(search_.some_open_directions(tries), [&](const Vector& u) {
            const auto [low, high] = quantile(problem_->measures[0], u, problem_->alpha[0], options_.deadline);
            return low != high;
        });
    }

    /// With more measures than dimensions, d of them may have only regular cuts, which can be checked one by one.
    std::optional<Answer> from_fewer_measures(const Round& round) const {
        const std::size_t count = problem_->measures.size();
        for (std::size_t first = 0; count > problem_->dimension && first < count; ++first) {
            std::vector<Measure> some;
            Vector alpha;
            for (std::size_t i = first; i < first + problem_->dimension; ++i) {
                some.push_back(problem_->measures[i % count]);
                alpha.push_back(problem_->alpha[i % count]);
            }
            Search search(std::make_shared<const Frame>(some, alpha), oriented_, options_.threads, options_.deadline);
            if (search.advance(round.search) == Obstacle::none)
                return among(std::make_shared<const CutProblem>(some, alpha), search);
        }
        return std::nullopt;
    }

    Answer among(const ProblemPointer& fewer, Search& search) const {
        const std::vector<Region>& regions = search_.remaining();
        CutList cuts;
        for (IsolatedCut& candidate : search.cuts()) {
            const WorkingPrecision precision(192);
            Balls normal = candidate.enclose(WorkingPrecision::bits(), options_.deadline);
            normal.pop_back();
            const auto u = on_unit_cube(search_.frame()->normal_in_frame(normal));
            if (std::none_of(regions.begin(), regions.end(),
                             [&](const Region& region) { return region.may_hold(u, oriented_); }))
                continue;
            if (auto cut = std::make_shared<CutData>(fewer, candidate);
                problem_->is_cut(cut->exact(options_.deadline), options_.deadline))
                cuts.push_back(std::move(cut));
        }
        return {cuts.empty() ? -1 : 0, cuts.size(), cuts, describer(problem_, cuts)};
    }

    ProblemPointer problem_;
    bool oriented_;
    const CutOptions& options_;
    Search search_;
    SeparatedCuts separated_;
    Surveyor surveyor_;
    /// The survey's answer, while a better one is hoped for.
    std::optional<Answer> uncounted_;
    /// Why the algebra last failed.
    std::string from_algebra_;
};

Answer solve_along(const ProblemAlongShifts& along, bool oriented, const CutOptions& options) {
    if (!along.images)
        return lifted({}, along);
    const int d = static_cast<int>(along.images->dimension);
    const bool is_one_locus = along.images->measures.size() == 1 && d > 1; // and it has no gaps
    return lifted(is_one_locus ? quantile_locus(along.images, d - 1, options.deadline)
                               : solve(along.images, oriented, options, along.normals),
                  along);
}

Answer solve(const ProblemPointer& problem, bool oriented, const CutOptions& options, const Matrix& normals) {
    Reduction reduction{problem, {}};
    try {
        if (options.shortcuts)
            reduction = reduce(problem, oriented, options.deadline);
        if (reduction.answer)
            return std::move(*reduction.answer);
        if (const auto along = options.shortcuts ? along_shifts(*reduction.problem, options.deadline) : std::nullopt)
            return solve_along(*along, oriented, options);
    } catch (const UndecidedCuts&) {
        throw;
    } catch (const Undecided&) { // the time is up, and the search will say so with all that remains
    }
    return Solver(reduction.problem, oriented, options).run(normals);
}

} // namespace

CutSet ham_sandwich_cuts(const std::vector<Measure>& measures, const CutOptions& options) {
    if (options.threads > limits::threads)
        throw BadInput("too many threads: the limit is " + std::to_string(limits::threads));
    const auto problem = std::make_shared<const CutProblem>(measures, options.alpha);
    const bool oriented = options.oriented || !problem->is_symmetric();
    Answer answer = solve(problem, oriented, options);
    std::vector<Cut> cuts = sorted_cuts(answer.samples, oriented);
    return CutSet(
        std::shared_ptr<const CutSetData>(new CutSetData{problem, oriented, std::move(answer), std::move(cuts)}));
}

} // namespace capvol
