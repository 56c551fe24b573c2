#pragma once

#include "cuts/cut_set_data.hpp"

/// A measure without gaps has one cut in each direction, so it shares with a shifted copy just those that are parallel
/// to the shift. They are the cuts of the images along it.
namespace capvol {

struct ProblemAlongShifts {
    /// A basis of the shifts, and one of the normals that they leave.
    Matrix shifts, normals;
    /// The images of all measures but the copies, unless no normal is left.
    std::shared_ptr<const CutProblem> images;
};

/// Nothing if there is no copy.
std::optional<ProblemAlongShifts> along_shifts(const CutProblem& problem, const Deadline& deadline);

/// The answer to the problem itself, from that for the images.
Answer lifted(Answer answer, const ProblemAlongShifts& along);

} // namespace capvol
