#pragma once

#include "request.hpp"

/// The pictures of "plot". Each function does nothing for a request without that key.
namespace capvol::cli {

/// Refuses a picture that could not be written, before any time goes into its content.
void require_plottable(const Request& request, std::size_t dimension);

/// These write the file, and add its path to the reply.
void plot_cuts(const Request& request, const std::vector<Measure>& measures, const std::vector<Cut>& cuts, Json& reply);
/// `measures` are drawn behind the body.
void plot_floating_body(const Request& request, const std::vector<Measure>& measures, const Approximation& polytopes,
                        Json& reply);

} // namespace capvol::cli
