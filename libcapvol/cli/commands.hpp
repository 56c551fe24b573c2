#pragma once

#include "progress.hpp"
#include "request.hpp"

namespace capvol::cli {

/// The reply to a request. Its "status" is "ok", "undecided", "bad-input" or "fault", and all but the first come
/// with a "message". Nothing is thrown. If the request has "progress", `display` shows that.
Json reply_to(const std::function<Json()>& read_request, Store& store, const Progress::Display& display);

/// The commands. Each gives the keys of its reply, and sets "status" only if it is not "ok".
Json run_cuts(const Request& request);
Json run_cut_set(const Request& request);
Json run_cut(const Request& request);
Json run_chambers(const Request& request);
Json run_chamber(const Request& request);
Json run_quantile(const Request& request);
Json run_volume(const Request& request);
Json run_read(const Request& request);
Json run_boundary(const Request& request);
Json run_density(const Request& request);
Json run_halves(const Request& request);
Json run_depth(const Request& request);
Json run_centerpoint(const Request& request);
Json run_floating_body(const Request& request);
Json run_transversal(const Request& request);

/// Runs a further step of a command. If it is out of reach, the reply is undecided and the rest of it stands.
void add_if_decided(Json& reply, const std::function<void()>& step, const std::string& place = "");

/// Writes both halves of each measure for each of `cuts`, at its printed digits, and adds their paths to it.
void write_halves(const Request& request, const std::vector<Measure>& measures, Json& cuts);

} // namespace capvol::cli
