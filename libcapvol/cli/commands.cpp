#include "commands.hpp"

#include "capvol/version.hpp"
#include "number/quote.hpp"

#include <algorithm>

namespace capvol::cli {
namespace {

struct Command {
    std::string_view name;
    Json (*run)(const Request&);
    /// Beside those that every command takes.
    std::vector<std::string_view> keys;
};

Json run_version(const Request& /*request*/) { return {{"version", version()}}; }

const std::vector<Command>& commands() {
    static const std::vector<Command> all{
        {"cuts",
         run_cuts,
         {"alpha", "oriented", "exact", "shortcuts", "formula", "contains", "write-halves", "plot", "keep"}},
        {"cut-set", run_cut_set, {"use", "formula", "contains"}},
        {"cut", run_cut, {"use", "index", "exact"}},
        {"chambers", run_chambers, {"count", "alpha", "loci", "box", "terms", "skip", "limit", "keep", "use"}},
        {"chamber", run_chamber, {"normal", "offset", "alpha", "terms"}},
        {"quantile", run_quantile, {"normal", "alpha"}},
        {"volume", run_volume, {"normal", "offset"}},
        {"boundary", run_boundary, {}},
        {"halves", run_halves, {"normal", "offset"}},
        {"density", run_density, {"text"}},
        {"read", run_read, {"file", "geojson"}},
        {"depth", run_depth, {"point", "directions", "alpha", "exact", "compare", "at_least", "only", "keep", "use"}},
        {"centerpoint", run_centerpoint, {"deepest", "tolerance", "only"}},
        {"floating-body",
         run_floating_body,
         {"alpha", "tolerance", "directions", "contains", "formula", "quantified", "boundary", "plot", "terms", "only",
          "keep", "use"}},
        {"transversal", run_transversal, {"flat-dimension", "alpha", "formula", "chart", "only"}},
        {"version", run_version, {}},
    };
    return all;
}

Json run(const Json& fields, Store& store, const Progress::Display& display) {
    const std::string& name = as_text(member(fields, "command"));
    const auto command =
        std::find_if(commands().begin(), commands().end(), [&](const Command& known) { return known.name == name; });
    if (command == commands().end())
        throw BadInput("unknown command " + quote(name));
    std::vector<std::string_view> keys{"command", "id",    "forget",  "files", "measures", "timeout",
                                       "digits",  "round", "threads", "check", "progress"};
    keys.insert(keys.end(), command->keys.begin(), command->keys.end());
    if (const Json* names = optional_member(fields, "forget"))
        for (const Json& kept : as_list(*names, "names"))
            store.erase(as_text(kept));
    require_keys(fields, keys);
    Progress progress(fields.value("progress", Json()) == true ? display : nullptr);
    return command->run(Request(fields, store, [&](const std::string& text) { progress.report(text); }));
}

} // namespace

void add_if_decided(Json& reply, const std::function<void()>& step, const std::string& place) {
    try {
        step();
    } catch (const Undecided& error) {
        reply.emplace("status", "undecided");
        reply.emplace("message", place + error.what());
    }
}

Json reply_to(const std::function<Json()>& read_request, Store& store, const Progress::Display& display) {
    Json fields;
    Json reply;
    try {
        fields = read_request();
        reply = run(fields, store, display);
        reply.emplace("status", "ok");
    } catch (const BadInput& error) {
        reply = {{"status", "bad-input"}, {"message", error.what()}};
    } catch (const Undecided& error) {
        reply = {{"status", "undecided"}, {"message", error.what()}};
    } catch (const std::bad_alloc&) {
        reply = {{"status", "undecided"}, {"message", "the memory ran out"}};
    } catch (const std::exception& error) {
        reply = {{"status", "fault"}, {"message", error.what()}};
    }
    reply["format"] = 1;
    if (fields.contains("id"))
        reply["id"] = fields["id"];
    return reply;
}

} // namespace capvol::cli
