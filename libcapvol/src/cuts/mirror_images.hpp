#pragma once

#include "cuts/cut_data.hpp"
#include "measure/reflections.hpp"

namespace capvol {

/// A cut in each image of a component, from a sample of it and the walls that it is known to meet. Where the reverses
/// of its cuts lie in images of it, `up_to_reversal` leaves one of each such pair out. Nothing if they are too many.
std::optional<CutList> mirror_images(CutData& sample, const std::vector<bool>& walls, const ReflectionGroup& group,
                                     bool up_to_reversal, std::size_t most = 50'000);

/// For a cut with known exact coordinates: one in each image of its direction. Nothing if they are too many.
std::optional<CutList> images_of_cut(const std::shared_ptr<CutData>& cut, const ReflectionGroup& group,
                                     std::size_t most);

/// For some cuts with normals in the span of `basis`: one image of each in each image of that subspace, the cuts
/// themselves first. Nothing if they are too many.
std::optional<CutList> images_of_subspace(const CutList& cuts, const Matrix& basis, const ReflectionGroup& group,
                                          std::size_t most);

/// A basis of each image of that subspace, itself first. Nothing if they are too many.
std::optional<std::vector<Matrix>> images_of_basis(const Matrix& basis, const ReflectionGroup& group, std::size_t most);

} // namespace capvol
