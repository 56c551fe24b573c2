#include "cuts/nearly_singular.hpp"

#include "cap/slice.hpp"
#include "cuts/components.hpp"
#include "cuts/turns.hpp"
#include "measure/measure_data.hpp"

namespace capvol {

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
    const Deadline deadline = options.deadline.shortened_to(share_of_a_count);
    Search search(std::move(frame), oriented, options.threads, deadline);
    if (search.advance({most_open, most_bits(*problem), most_work_of_a_count(deadline)}) != Obstacle::none)
        return std::nullopt;
    Answer answer = assemble(problem, search, nullptr, oriented, deadline);
    return answer.components ? std::optional(std::move(answer)) : std::nullopt;
}

} // namespace capvol
