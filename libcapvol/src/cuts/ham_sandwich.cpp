#include "capvol/chambers.hpp"
#include "capvol/limits.hpp"
#include "cuts/components.hpp"
#include "cuts/fewer_measures.hpp"
#include "cuts/nearly_singular.hpp"
#include "cuts/separated_cuts.hpp"
#include "cuts/shifted_copies.hpp"
#include "cuts/structure.hpp"
#include "cuts/surveyor.hpp"
#include "cuts/turns.hpp"
#include "cuts/undecided.hpp"

#include <algorithm>

namespace capvol {
namespace {

using ProblemPointer = std::shared_ptr<const CutProblem>;

/// A part is that of a larger problem on a tie, whose count is not worth a long wait.
enum class Role { whole, part, optional_part };

/// With `normals`, the measures are images under that map, and what is undecided is told of their sources.
Answer solve(const ProblemPointer& problem, bool oriented, const CutOptions& options, const Matrix& normals = {},
             Role role = Role::whole);

std::optional<Answer> solve_along_shifts(const CutProblem& problem, bool oriented, const CutOptions& options) {
    const std::optional<ProblemAlongShifts> along = along_shifts(problem, options.deadline);
    if (!along)
        return std::nullopt;
    if (!along->images)
        return lifted({}, *along);
    const int d = static_cast<int>(along->images->dimension);
    const bool is_one_locus = along->images->measures.size() == 1 && d > 1; // and it has no gaps
    return lifted(is_one_locus ? quantile_locus(along->images, d - 1, options.deadline)
                               : solve(along->images, oriented, options, along->normals),
                  *along);
}

/// False if the step is undecided. Where the time is up, the rounds will see that.
bool succeeds(const std::function<void()>& step) {
    try {
        step();
        return true;
    } catch (const Undecided&) {
        return false;
    }
}

class Solver {
public:
    Solver(ProblemPointer problem, bool oriented, Role role, const CutOptions& options)
        : problem_(std::move(problem)), oriented_(oriented), role_(role), options_(options),
          rounds_(rounds_for(*problem_, role == Role::optional_part ? Deadline() : options.deadline)),
          search_(std::make_shared<const Frame>(problem_->measures, problem_->alpha, problem_->pivots), oriented,
                  options.threads, options.deadline),
          memory_(std::make_shared<CellMemory>(*problem_, options.shortcuts)),
          separated_(problem_, search_, oriented, options.deadline),
          surveyor_(problem_, search_.frame(), oriented, options, std::bind_front(&Solver::solve_part, this), memory_) {
    }

    Answer run(const Matrix& normals) {
        std::optional<Answer> answer = problem_->dimension >= 4 ? as_separated() : std::nullopt;
        if (!answer)
            answer = in_general(normals);
        try_shortcut([&] { separated_.count(*answer); });
        if (std::optional<Answer> counted = answer->components ? std::nullopt : as_nearly_singular())
            return std::move(*counted);
        return std::move(*answer);
    }

private:
    void try_shortcut(const std::function<void()>& shortcut) const {
        if (options_.shortcuts)
            succeeds(shortcut);
    }

    std::optional<Answer> as_separated() {
        std::optional<Answer> answer;
        try_shortcut([&] { answer = separated_.answer(); });
        return answer;
    }

    /// In space the search is as quick as the shortcuts, so they wait for it. The algebra has the simplest samples, but
    /// where it needs more than a moment the survey is mostly far quicker.
    std::optional<Answer> quickly_in_space(Round round, Obstacle obstacle) {
        std::optional<Answer> answer = as_separated();
        if (!answer)
            try_shortcut([&] { answer = solve_along_shifts(*problem_, oriented_, options_); });
        if (answer)
            return answer;
        try {
            round.algebra = moment_of_algebra(*problem_);
            return settle_remaining(round, true);
        } catch (const Undecided& error) {
            from_algebra_ = error.what();
        }
        if ((answer = as_rounded(obstacle)))
            return answer;
        Effort effort = rounds_[1].survey;
        effort.work_while_gaining = std::exchange(effort.work, round.survey.work);
        answer = if_counted(by_survey(effort));
        if (!answer && surveyor_.has_curves_on_many_ties())
            answer = if_counted(by_survey(among_many_ties(effort)));
        return answer || role_ == Role::whole ? std::move(answer) : sifted_in_space(rounds_[1]);
    }

    /// The later rounds of the search and the algebra are long, and serve the count if the survey leaves that open.
    std::optional<Answer> sifted_in_space(const Round& round) {
        if (problem_->dimension != 3 || round.sifted_survey_in_space == 0)
            return std::nullopt;
        Effort effort = round.survey;
        effort.work = round.sifted_survey_in_space;
        succeeds([&] { surveyor_.allow_the_sieve(); });
        std::optional<Answer> answer = if_counted(by_survey(effort));
        return !answer && !is_worth_a_count() ? std::exchange(uncounted_, std::nullopt) : answer;
    }

    bool has_a_surface_in_space() const { return problem_->dimension == 3 && uncounted_ && uncounted_->dimension > 1; }
    /// The algebra counts all curves in space, but few larger sets that its first turn has failed on.
    bool is_worth_a_count() const { return role_ == Role::whole && !has_a_surface_in_space(); }

    Answer in_general(const Matrix& normals) {
        if (std::optional<Answer> answer = by_opening())
            return std::move(*answer);
        Obstacle obstacle = Obstacle::none;
        for (Round round : rounds_) {
            if (std::optional<Answer> answer = sifted_in_space(round))
                return std::move(*answer);
            if (problem_->dimension == 3 && uncounted_)
                round = for_a_count_in_space(round, *problem_);
            if (obstacle == Obstacle::none || !is_better_surveyed())
                obstacle = search_.advance(round.search);
            if (auto answer =
                    obstacle != Obstacle::none && from_algebra_.empty() ? as_nearly_symmetric() : std::nullopt)
                return std::move(*answer);
            if (obstacle != Obstacle::none)
                obstacle = along_near_curves(search_, *problem_).value_or(obstacle);
            try {
                options_.deadline.check();
                if (obstacle == Obstacle::none)
                    return assemble(problem_, search_, nullptr, oriented_, options_.deadline);
                if (std::optional<Answer> answer = beyond_the_search(round, obstacle))
                    return std::move(*answer);
            } catch (const Undecided& error) {
                from_algebra_ = error.what();
            }
            if (role_ == Role::optional_part && !uncounted_)
                throw Undecided("the first turn has failed");
            if (role_ == Role::optional_part || options_.deadline.passed())
                break;
        }
        if (std::optional<Answer> answer = uncounted_ ? std::move(uncounted_) : as_last_resort())
            return std::move(*answer);
        if (options_.deadline.passed())
            obstacle = Obstacle::time;
        throw undecided_cuts(problem_, search_, oriented_, obstacle, from_algebra_, normals, surveyor_.some_cut());
    }

    std::optional<Answer> as_nearly_symmetric() {
        std::optional<Answer> answer;
        if (problem_->dimension >= 3 && is_rounded(*problem_))
            succeeds([&] { answer = by_near_symmetry(problem_, search_.frame(), oriented_, options_); });
        return answer;
    }

    /// For a search that has left a few tiny boxes.
    std::optional<Answer> as_rounded(Obstacle obstacle) {
        std::optional<Answer> answer;
        if (obstacle == Obstacle::precision && is_rounded(*problem_))
            succeeds([&] { answer = by_more_bits(problem_, search_.frame(), oriented_, options_); });
        return answer;
    }

    /// The survey mostly leaves fewer cells than the search. With a timeout, the algebra gets all the time that is
    /// left.
    std::optional<Answer> as_last_resort() {
        const bool is_timed = options_.deadline.has_time_limit();
        Round round = rounds_[0];
        round.algebra = is_timed ? unlimited : round.algebra;
        std::optional<Answer> answer = as_nearly_singular();
        if (!answer && surveyor_.is_under_way() && !options_.deadline.passed())
            succeeds([&] { answer = surveyor_.with_algebra(round.algebra); });
        if (!answer && is_timed && !options_.deadline.passed())
            succeeds([&] { answer = settle_remaining(round, false); });
        return answer;
    }

    std::optional<Answer> as_nearly_singular() {
        std::optional<Answer> answer;
        if (surveyor_.may_be_nearly_singular())
            succeeds([&] { answer = by_patches(problem_, search_.frame(), oriented_, options_); });
        return answer;
    }

    bool is_one_locus() const { return problem_->measures.size() == 1 && problem_->dimension > 1; }

    std::optional<Answer> by_opening() {
        if (std::optional<Answer> answer = is_one_hypersurface(*problem_) ? as_one_hypersurface() : std::nullopt)
            return answer;
        const Opening opening = opening_for(*problem_);
        return opening == Opening::survey          ? as_family()
               : opening == Opening::coarse_search ? as_singular_cuts()
                                                   : std::nullopt;
    }

    /// The algebra is often quick on a single equation, and the survey of a narrow wedge is quicker still. From
    /// dimension 5 on, neither should wait for a whole round of the search.
    std::optional<Answer> as_one_hypersurface() {
        Round round = rounds_[0];
        round.search.open_boxes = std::min<std::size_t>(round.search.open_boxes, 31'250);
        std::optional<Answer> answer;
        succeeds([&] {
            if (surveyor_.symmetries().generators.size() >= 3) {
                answer = if_counted(by_survey(brief(round.survey, 24)));
            } else if (problem_->dimension > 4 && search_.advance(round.search) != Obstacle::none) {
                answer = settle_remaining(round, false);
            }
        });
        return answer && answer->components ? answer : std::nullopt;
    }

    std::optional<Answer> as_family() {
        Effort effort = brief(rounds_[0].survey);
        std::optional<Answer> answer = by_survey(effort);
        // If the survey then takes all the time, it is the search that tells which directions remain.
        if (!answer && search_.advance(brief(rounds_[0].search, 64)) != Obstacle::none) {
            effort.work *= 2;
            answer = by_survey(effort);
            // The rounds would start with a long search, which is of use only to the algebra.
            if (!answer && surveyor_.is_under_way() && (surveyor_.is_dwindling() || !may_suit_the_algebra()))
                answer = by_survey(rounds_[0].survey);
        }
        return is_hard_for_the_algebra(*problem_) ? std::move(answer) : if_counted(std::move(answer));
    }

    bool may_suit_the_algebra() {
        return succeeds([&] { try_some_chambers(*memory_, remainder_of(search_), options_.deadline); });
    }

    bool has_overlapping_measures() {
        bool is_found = false;
        succeeds([&] { is_found = surveyor_.finds_an_overlap_in(search_.remaining()); });
        return is_found;
    }

    std::optional<Answer> as_singular_cuts() {
        constexpr std::size_t many = 1000;
        Round round = rounds_[0];
        round.search.radius = 0x1p-8;
        round.survey.work /= 4;
        if (search_.advance(round.search) != Obstacle::precision || along_near_curves(search_, *problem_))
            return std::nullopt;
        const std::size_t left = search_.remaining().size();
        const std::size_t crowd = many << 2 * (problem_->dimension - 4);
        return left > crowd / 32 && has_overlapping_measures() ? by_survey(rounds_[0].survey)
               : left > crowd                                  ? by_survey(round.survey)
                                                               : std::nullopt;
    }

    bool is_better_surveyed() const {
        return problem_->dimension >= 4 && problem_->measures.size() < problem_->dimension && surveyor_.is_under_way();
    }

    std::optional<Answer> beyond_the_search(const Round& round, Obstacle obstacle) {
        if (auto answer =
                problem_->dimension == 3 && from_algebra_.empty() ? quickly_in_space(round, obstacle) : std::nullopt)
            return answer;
        std::optional<Answer> answer;
        if (problem_->dimension == 2 && from_algebra_.empty())
            try_shortcut([&] { answer = solve_along_shifts(*problem_, oriented_, options_); });
        const int family = static_cast<int>(problem_->dimension) - static_cast<int>(problem_->measures.size());
        if (problem_->dimension >= 4 && family <= 0 && from_algebra_.empty())
            answer = as_rounded(obstacle);
        if (!answer && is_hard_for_the_algebra(*problem_))
            answer = by_survey(brief(round.survey));
        if (answer)
            return answer;
        try {
            answer = settle_remaining(round, from_algebra_.empty());
        } catch (const Undecided& error) {
            from_algebra_ = error.what();
            return has_a_surface_in_space() ? std::exchange(uncounted_, std::nullopt) : by_survey(round.survey);
        }
        // From dimension 4 on the algebra may leave a count open that the survey gets, as it does for a smooth set.
        const bool may_be_smooth = problem_->dimension >= 4 && answer->dimension == family;
        if (!answer->components && (may_be_smooth || is_hard_for_the_algebra(*problem_)))
            if (auto counted = by_survey(rounds_[may_be_smooth ? 1 : 0].survey); counted && counted->components)
                return counted;
        return answer;
    }

    std::optional<Answer> by_survey(const Effort& effort) {
        if (uncounted_ || problem_->dimension < 2)
            return std::nullopt;
        std::optional<Answer> answer;
        succeeds([&] {
            options_.deadline.check();
            answer = surveyor_.advance(effort);
        });
        // The algebra counts all sets in the plane and curves in space, if a later round gives it enough.
        if (answer && problem_->dimension + answer->dimension <= 4 && problem_->dimension < 4)
            return if_counted(std::move(answer));
        return answer;
    }

    /// An answer without a count is put aside.
    std::optional<Answer> if_counted(std::optional<Answer> answer) {
        if (answer && !answer->components)
            std::swap(answer, uncounted_);
        return answer;
    }

    std::optional<Answer> solve_part(const ProblemPointer& part, const PartLimits& limits) const {
        CutOptions options = options_;
        options.deadline = limits.deadline;
        std::optional<Answer> answer;
        succeeds([&] {
            answer = solve(part, oriented_, options, {}, limits.is_optional ? Role::optional_part : Role::part);
        });
        return answer;
    }

    Answer settle_remaining(const Round& round, bool is_first) {
        if (is_first && options_.shortcuts && is_one_locus() && has_gap())
            return quantile_locus(problem_, static_cast<int>(problem_->dimension), options_.deadline);
        try {
            const SolvedCells solved =
                solve_remaining(*memory_, remainder_of(search_), oriented_, {round.algebra, options_.deadline});
            Answer answer = assemble(problem_, search_, &solved, oriented_, options_.deadline);
            return answer.components || !is_one_locus() ? answer
                                                        : quantile_locus(problem_, answer.dimension, options_.deadline);
        } catch (const Undecided&) {
            if (std::optional<Answer> answer =
                    is_first ? from_fewer_measures(problem_, search_, oriented_, round.search, options_) : std::nullopt)
                return std::move(*answer);
            throw;
        }
    }

    /// Whether the quantile is an interval at one of some open directions, and so at all directions near it.
    bool has_gap() const {
        constexpr std::size_t tries = 16;
        return std::ranges::any_of(some_directions(search_.remaining(), *search_.frame(), tries), [&](const Vector& u) {
            const auto [low, high] = quantile(problem_->measures[0], u, problem_->alpha[0], options_.deadline);
            return low != high;
        });
    }

    ProblemPointer problem_;
    bool oriented_;
    Role role_;
    const CutOptions& options_;
    std::array<Round, 3> rounds_;
    Search search_;
    std::shared_ptr<CellMemory> memory_;
    SeparatedCuts separated_;
    Surveyor surveyor_;
    /// The survey's answer, while a better one is hoped for.
    std::optional<Answer> uncounted_;
    /// Why the algebra last failed.
    std::string from_algebra_;
};

Answer solve(const ProblemPointer& problem, bool oriented, const CutOptions& options, const Matrix& normals,
             Role role) {
    Reduction reduction{problem, {}};
    try {
        if (options.shortcuts)
            reduction = reduce(problem, oriented, options.deadline);
        if (reduction.answer)
            return std::move(*reduction.answer);
        if (options.shortcuts && problem->dimension >= 4)
            if (std::optional<Answer> answer = solve_along_shifts(*reduction.problem, oriented, options))
                return std::move(*answer);
    } catch (const UndecidedCuts&) {
        throw;
    } catch (const Undecided&) { // the time is up, and the search will say so with all that remains
    }
    return Solver(reduction.problem, oriented, role, options).run(normals);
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
