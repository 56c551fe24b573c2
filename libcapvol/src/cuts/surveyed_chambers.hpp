#pragma once

#include "cuts/description.hpp"

namespace capvol {

/// Builds, when it is called, the formula for the cuts in some boxes, and in a symmetric problem for their reverses.
/// The boxes are halved until each chamber is seen to have a cut or to have none. After a while, the rest stay in
/// doubt. The sample is one of the cuts, and shows how long the formula would be.
std::function<Formula(const Deadline&)> describer_over(std::vector<Directions<double>> boxes,
                                                       std::shared_ptr<const CutProblem> problem,
                                                       std::shared_ptr<const Frame> frame,
                                                       std::shared_ptr<CutData> sample);

} // namespace capvol
