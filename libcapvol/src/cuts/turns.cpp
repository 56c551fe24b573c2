#include "cuts/turns.hpp"

#include "number/budget.hpp"

namespace capvol {

bool is_hard_for_the_algebra(const CutProblem& problem) { return problem.dimension >= 4 && problem.curved.size() > 1; }

bool is_one_hypersurface(const CutProblem& problem) {
    const std::size_t k = problem.measures.size();
    return problem.dimension >= 4 && problem.curved.size() == 1 && k > 1 && k < problem.dimension;
}

/// A single equation in dimension 4 is quick for the algebra, unless its cells are many.
Opening opening_for(const CutProblem& problem) {
    constexpr std::size_t few_vertices = 24;
    const bool is_hard = is_hard_for_the_algebra(problem);
    const std::size_t k = problem.measures.size();
    if (is_hard && k < problem.dimension)
        return Opening::survey;
    if (is_one_hypersurface(problem) &&
        (problem.dimension == 4 ? problem.caps[problem.curved[0]].boundary().point_count() > few_vertices
                                : k + 1 < problem.dimension))
        return Opening::survey;
    return is_hard ? Opening::coarse_search : Opening::none;
}

std::array<Round, 3> rounds_for(const CutProblem& problem, const Deadline& deadline) {
    constexpr std::array<std::size_t, 5> usual_by_dimension{0, 64, 1024, 8192, 32'768};
    const bool is_surveyed_first = opening_for(problem) == Opening::survey;
    std::size_t usual = problem.dimension <= 4 || is_surveyed_first
                            ? usual_by_dimension[std::min<std::size_t>(problem.dimension, 4)]
                            : most_open;
    for (const SymbolicCap& cap : problem.caps)
        usual += cap.boundary().facet_count();
    // Boxes, and above all patches, crowd around a singular cut, and the algebra has to take its cells anyway.
    const double finest = problem.measures.size() < problem.dimension ? 0x1p-13 : 0x1p-22;
    const bool is_timed = deadline.has_time_limit();
    const std::size_t most_work = is_timed ? std::numeric_limits<std::size_t>::max() : 6'000'000'000;
    constexpr std::size_t three_turns_of_the_sieve = 999'000'000; // the fourth starts at a billion
    std::array<Round, 3> rounds{
        {{{std::min(usual, most_open), DBL_MANT_DIG, 1'000'000'000, finest}, usual_algebra},
         {{std::min(16 * usual, most_open), 256, 2'500'000'000}, 5e8, three_turns_of_the_sieve},
         {{most_open, most_bits(problem), most_work}, is_timed ? largest_algebra_step : usual_algebra, 2'000'000'000}}};
    rounds.back().is_last = true;
    // In space, a few more seconds of the search often leave far fewer cells, and none is solved twice.
    if (problem.dimension == 3)
        rounds[0].algebra /= 3;
    for (Round& round : rounds) {
        // A family that doubles leave open is mostly singular, and more bits would only hold the algebra up.
        if (problem.measures.size() < problem.dimension)
            round.search.bits = DBL_MANT_DIG;
        // Below dimension 4 the survey is for what is too large for the algebra, and must not hold that up.
        round.survey = problem.dimension < 4 ? Effort{round.search.open_boxes, DBL_MANT_DIG, round.search.work / 8}
                                             : Effort{most_open, DBL_MANT_DIG, round.search.work};
        if (problem.dimension == 2) // there it comes after the algebra, and no search ends on an arc of cuts
            round.survey.work = round.search.work;
        round.survey.work_while_gaining = is_surveyed_first ? most_work : 0;
    }
    return rounds;
}

/// With three or more measures no patch covers a curve, so a long search would leave the same cells.
Round for_a_count_in_space(Round round, const CutProblem& problem) {
    constexpr std::size_t boxes_along_a_curve = 32'768;
    if (problem.measures.size() >= problem.dimension)
        round.search.open_boxes = std::min(round.search.open_boxes, boxes_along_a_curve);
    if (round.is_last)
        round.algebra = std::max(round.algebra, 20 * usual_algebra);
    return round;
}

Effort among_many_ties(Effort survey) {
    survey.work = usual_work_of_a_count / 2;
    survey.work_while_gaining = 2 * usual_work_of_a_count;
    survey.radius = 0x1p-27;
    return survey;
}

double moment_of_algebra(const CutProblem& problem) {
    return usual_algebra / 20 / (is_rounded(problem) ? static_cast<double>(problem.height) / 12 : 1);
}

Effort brief(Effort effort, std::size_t parts) {
    effort.work /= parts;
    effort.work_while_gaining = 0;
    return effort;
}

} // namespace capvol
