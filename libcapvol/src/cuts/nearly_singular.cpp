#include "cuts/nearly_singular.hpp"

#include "cap/slice.hpp"
#include "cuts/components.hpp"
#include "cuts/turns.hpp"
#include "measure/measure_data.hpp"

namespace capvol {
namespace {

/// They show a difference that is of second order in the last digit of the data, near a zero of it.
long bits_of_near_curves(const CutProblem& problem) { return 192 + 4 * problem.height; }

Effort with_more_bits(const CutProblem& problem, std::size_t work) {
    return {problem.dimension <= 3 ? 24'576 : most_open / 4, most_bits(problem), work};
}

std::optional<Answer> counted_by(Search& search, const Effort& effort, const std::shared_ptr<const CutProblem>& problem,
                                 bool oriented, const Deadline& deadline) {
    if (search.advance(effort) != Obstacle::none)
        return std::nullopt;
    Answer answer = assemble(problem, search, nullptr, oriented, deadline);
    return answer.components ? std::optional(std::move(answer)) : std::nullopt;
}

std::optional<Answer> by_the_search(const std::shared_ptr<const CutProblem>& problem,
                                    std::shared_ptr<const Frame> frame, bool oriented, const CutOptions& options,
                                    const Effort& effort) {
    const Deadline deadline = options.deadline.shortened_to(share_of_a_count);
    Search search(std::move(frame), oriented, options.threads, deadline);
    search.expect_near_degeneracy(bits_of_near_curves(*problem));
    return counted_by(search, effort, problem, oriented, deadline);
}

} // namespace

/// Only near a singular cut does their Gram determinant keep falling as a rational hyperplane comes closer.
bool seems_singular(const CutProblem& problem, const AlgebraicPoint& cut) {
    const auto gram_determinant = [&](long bits) {
        Vector hyperplane;
        for (const Ball& x : cut.enclose(bits))
            hyperplane.push_back(x.midpoint());
        Matrix centroids;
        for (std::size_t m = 0; m < problem.measures.size(); ++m) {
            const std::optional<Point> centroid =
                problem.pivots.contains(m) ? problem.pivots.at(m)
                                           : smooth_centroid(problem.measures[m].data().boundary, hyperplane);
            centroids.push_back(extended(centroid.value_or(Point(problem.dimension)), centroid ? 1 : 0));
        }
        return determinant(composed(centroids, transposed(centroids)));
    };
    const long bits = most_bits(problem);
    return 2 * gram_determinant(2 * bits) <= gram_determinant(bits);
}

std::optional<Answer> by_patches(const std::shared_ptr<const CutProblem>& problem, std::shared_ptr<const Frame> frame,
                                 bool oriented, const CutOptions& options) {
    return by_the_search(problem, std::move(frame), oriented, options,
                         {most_open, most_bits(*problem), most_work_of_a_count(options.deadline)});
}

std::optional<Answer> by_near_symmetry(const std::shared_ptr<const CutProblem>& problem,
                                       std::shared_ptr<const Frame> frame, bool oriented, const CutOptions& options) {
    const Deadline deadline = options.deadline.shortened_to(share_of_a_count);
    Search search(std::move(frame), oriented, options.threads, deadline);
    if (!search.use_near_symmetries())
        return std::nullopt;
    // What is still open at this radius is likely to be truly singular, by a symmetry that the rounding has kept.
    return counted_by(search, {most_open / 4, most_bits(*problem), most_work_of_a_count(options.deadline), 0x1p-30},
                      problem, oriented, deadline);
}

std::optional<Obstacle> along_near_curves(Search& search, const CutProblem& problem) {
    if (!search.seems_near_a_curve(bits_of_near_curves(problem)))
        return std::nullopt;
    search.expect_near_degeneracy(bits_of_near_curves(problem));
    return search.advance(with_more_bits(problem, search.work() + usual_work_of_a_count));
}

std::optional<Answer> by_more_bits(const std::shared_ptr<const CutProblem>& problem, std::shared_ptr<const Frame> frame,
                                   bool oriented, const CutOptions& options) {
    Effort effort = with_more_bits(*problem, usual_work_of_a_count / 2);
    // What is still open far below the last digit of the data is likely to be truly singular.
    effort.radius = std::ldexp(1, -static_cast<int>(std::min(problem->height + 16, 1000L)));
    return by_the_search(problem, std::move(frame), oriented, options, effort);
}

} // namespace capvol
