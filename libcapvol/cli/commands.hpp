#pragma once

#include "request.hpp"

namespace capvol::cli {

/// The reply to a request. Its "status" is "ok", "undecided", "bad-input" or "fault", and all but the first come
/// with a "message". Nothing is thrown.
Json reply_to(const std::function<Json()>& read_request, Store& store);

/// The commands. Each gives the keys of its reply, and sets "status" only if it is not "ok".
Json run_cuts(const Request& request);
Json run_cut(const Request& request);
Json run_chambers(const Request& request);
Json run_chamber(const Request& request);
Json run_quantile(const Request& request);
Json run_volume(const Request& request);
Json run_read(const Request& request);
Json run_boundary(const Request& request);

} // namespace capvol::cli
