#include "arguments.hpp"

#include "capvol/version.hpp"

#include <CLI/CLI.hpp>

namespace capvol::cli {
namespace {

constexpr auto common_group = "Options for all commands with files";
constexpr auto about_files =
    "Each geometry file is one measure: GeoJSON, WKT, OFF, OBJ, STL, PLY, .ine, .ext or a table of vertices.\n"
    "A problem file (JSON) holds several. Every answer is proved, or reported as undecided.";
constexpr auto about_status = "0 for an answer, 2 for bad input, 3 for undecided, 1 for a fault of capvol.";

Json split_at_commas(const std::string& text) {
    Json parts = Json::array();
    for (std::size_t first = 0, last = 0; last != std::string::npos; first = last + 1) {
        last = text.find(',', first);
        parts.push_back(text.substr(first, last - first));
    }
    return parts;
}

/// Declares the options of one command. Values stay text, so that the request reads them exactly.
class Options {
public:
    Options(CLI::App& app, Arguments& arguments, const std::string& name, const std::string& summary,
            const std::string& example)
        : command_(app.add_subcommand(name, summary)), arguments_(arguments) {
        Json& request = arguments.request;
        command_->footer("Example:\n  " + example);
        command_->callback([&request, name] { request["command"] = name; });
    }

    Options& value(const std::string& key, const std::string& placeholder, const std::string& help) {
        const auto store = [&request = arguments_.request, key](const std::string& text) { request[key] = text; };
        command_->add_option_function<std::string>("--" + key, store, help)->type_name(placeholder);
        return *this;
    }

    Options& list(const std::string& key, const std::string& placeholder, const std::string& help) {
        const auto store = [&request = arguments_.request, key](const std::string& text) {
            request[key] = split_at_commas(text);
        };
        command_->add_option_function<std::string>("--" + key, store, help)->type_name(placeholder);
        return *this;
    }

    /// An option that may repeat, for the list "directions".
    Options& directions(const std::string& help) {
        const auto store = [&request = arguments_.request](const std::vector<std::string>& texts) {
            for (const std::string& text : texts)
                request["directions"].push_back(split_at_commas(text));
        };
        command_->add_option_function<std::vector<std::string>>("--direction", store, help)
            ->type_name("V1,V2,...")
            ->allow_extra_args(false);
        return *this;
    }

    Options& flag(const std::string& key, const std::string& help) {
        command_->add_flag_callback(
            "--" + key, [&request = arguments_.request, key] { request[key] = true; }, help);
        return *this;
    }

    /// Given as --key or --key=value, so that it never takes a file for its value.
    Options& flag_with_value(const std::string& key, const std::string& usual, const std::string& help) {
        const auto store = [&request = arguments_.request, key](const std::string& text) { request[key] = text; };
        command_->add_flag("--" + key + "{" + usual + "}")->description(help)->each(store);
        return *this;
    }

    Options& formula() {
        return flag_with_value("formula", "text",
                               "Describe the set; =latex, =smtlib, =qepcad or =mathematica prints just that");
    }

    Options& switch_off(const std::string& key, const std::string& help) {
        command_->add_flag_callback(
            "--no-" + key, [&request = arguments_.request, key] { request[key] = false; }, help);
        return *this;
    }

    /// The input files, and the options that every command with input has.
    void input() {
        Json& request = arguments_.request;
        const auto store = [&request](const std::vector<std::string>& paths) { request["files"] = paths; };
        command_->add_option_function<std::vector<std::string>>("files", store, "Geometry files or problem files")
            ->type_name("FILE")
            ->required();
        command_->option_defaults()->group(common_group);
        command_->add_flag("--json", arguments_.wants_json, "Write one JSON object");
        value("digits", "N", "Significant digits of decimals (default 30)");
        value("timeout", "SECONDS", "Stop after this time, with what is proved");
        value("threads", "N", "Threads to use (default: one per core)");
        value("round", "DECIMALS", "Round the input first");
        switch_off("check", "Skip the test for self-intersections");
    }

private:
    CLI::App* command_;
    Arguments& arguments_;
};

std::string roff_text(const std::string& text) {
    std::string escaped = "\\&";
    for (const char c : text)
        escaped += c == '-' ? "\\-" : c == '\'' ? "\\(aq" : c == '\\' ? "\\e" : std::string(1, c);
    return escaped + '\n';
}

/// Made of the same texts as --help, so that the two cannot differ.
std::string man_page(const CLI::App& app) {
    std::string page = ".TH CAPVOL 1 \"\" \"" + app.version() + "\"\n.SH NAME\n" +
                       "capvol \\- cut unions of rational polytopes with hyperplanes, exactly\n.SH SYNOPSIS\n" +
                       ".B capvol\n.I COMMAND FILE...\n.RI [ OPTION ...]\n.SH DESCRIPTION\n" +
                       roff_text(app.get_description()) + roff_text(about_files) + ".SH COMMANDS\n";
    std::string common_options;
    for (const CLI::App* command : app.get_subcommands({})) {
        page.append(".SS ").append(roff_text(command->get_name())).append(roff_text(command->get_description() + "."));
        std::string own_common_options;
        for (const CLI::Option* option : command->get_options()) {
            if (option->get_positional() || option == command->get_help_ptr())
                continue;
            const std::string value = option->get_expected_min() > 0 ? "=" + option->get_type_name() : "";
            (option->get_group() == common_group ? own_common_options : page)
                .append(".TP\n.B ")
                .append(roff_text("--" + option->get_lnames()[0] + value))
                .append(roff_text(option->get_description() + "."));
        }
        common_options = std::max(common_options, own_common_options);
        page.append(".PP\n.nf\n").append(roff_text(command->get_footer())).append(".fi\n");
    }
    return page + ".SH OPTIONS FOR ALL COMMANDS WITH FILES\n" + common_options + ".SH EXIT STATUS\n" +
           roff_text(about_status) +
           ".SH SEE ALSO\nThe manual is installed in\n.I share/doc/capvol\nunder the same prefix.\n";
}

} // namespace

Arguments parse_arguments(int argc, const char* const* argv) {
    Arguments arguments;
    CLI::App app("Cuts unions of rational polytopes with hyperplanes, exactly.", "capvol");
    app.set_version_flag("--version", std::string("capvol ") + version());
    app.footer(std::string(about_files) + "\nExit status: " + about_status);
    app.require_subcommand(0, 1);
    app.add_flag_callback("--man-page", [&app] { throw CLI::CallForVersion(man_page(app), 0); })->group("");

    Options(app, arguments, "cuts", "Find every hyperplane that cuts off given shares of all measures",
            "capvol cuts north.geojson south.geojson --alpha=1/3,1/4")
        .list("alpha", "A,B,...", "One share, or one for each measure (default 1/2)")
        .flag("oriented", "Count the two sides of a halving plane as two cuts")
        .flag("exact", "Give each cut's coordinates as algebraic numbers too")
        .formula()
        .list("contains", "U1,...,T", "Say whether this hyperplane is a cut")
        .value("write-halves", "DIR", "Write both sides of each measure, as GeoJSON or OFF")
        .value("plot", "FILE.svg", "Draw planar measures with their cuts")
        .switch_off("shortcuts", "Make no use of copies or of symmetric or separated measures")
        .input();
    Options(app, arguments, "volume", "Give the exact mass of each measure, and of its part in a halfspace",
            "capvol volume part.off --normal=0,0,1 --offset=1/2")
        .list("normal", "U1,U2,...", "The halfspace is <normal, x> <= offset")
        .value("offset", "T", "The offset of the halfspace (default 0)")
        .input();
    Options(app, arguments, "chambers", "List the chambers of hyperplanes, each with its cap functions",
            "capvol chambers problem.json --loci")
        .flag("count", "Only count them")
        .flag("loci", "Only those that meet every quantile locus, with their equations")
        .list("alpha", "A,B,...", "The shares of those loci; implies --loci")
        .list("box", "LOW,HIGH,...", "Only those that meet a box: two ends for each of u1, ..., ud, t")
        .input();
    Options(app, arguments, "depth", "Give the halfspace depth of a point or a flat for each measure",
            "capvol depth country.geojson --point=10,60 --alpha=1/3")
        .list("point", "X1,X2,...", "The point, or a point of the flat")
        .directions("A direction of the flat; repeat it for each")
        .list("alpha", "A,B,...", "Decide exactly whether each depth is at least this")
        .flag("exact", "Give each depth as an algebraic number too")
        .input();
    Options(app, arguments, "centerpoint", "Find a point of depth at least 1/(d+1), or the deepest point",
            "capvol centerpoint part.off --deepest")
        .flag("deepest", "Find the point of the greatest depth")
        .value("tolerance", "T", "How near to it, as a share of the measure's size (default 1e-9)")
        .input();
    Options(app, arguments, "floating-body", "Bound the set of the points of a given depth",
            "capvol floating-body outline.wkt --alpha=1/4 --tolerance=1e-6")
        .list("alpha", "A,B,...", "The depth, or one for each measure (default 1/(d+1))")
        .value("tolerance", "T", "Of the volume, as a share of it (default 1/1000 in the plane, 1/20 in space)")
        .directions("Take the flats with this direction in place of points; repeat it for each")
        .list("contains", "X1,X2,...", "Say whether this point is in the set")
        .formula()
        .flag("quantified", "Give the formula with quantifiers")
        .flag("boundary", "Give polynomials whose zeros hold the boundary")
        .value("plot", "FILE.svg", "Draw a planar set")
        .input();
    Options(app, arguments, "transversal", "Find a flat that is deep for all measures, or prove that there is none",
            "capvol transversal bear.off cow.obj")
        .value("flat-dimension", "J", "The dimension of the flat (default: one less than the number of measures)")
        .list("alpha", "A,B,...", "The depth, or one for each measure (default 1/(d+1-J))")
        .formula()
        .list("chart", "I,J,...", "The coordinates, from 1, that are the formula's parameters (default: the last)")
        .input();
    Options(app, arguments, "serve", "Answer requests on standard input, one line of JSON each",
            R"(echo '{"command": "volume", "files": ["part.off"]}' | capvol serve)");

    try {
        app.parse(argc, argv);
        if (app.get_subcommands().empty())
            throw CLI::RequiredError("A command");
    } catch (const CLI::ParseError& error) {
        arguments.exit_status = app.exit(error) == 0 ? 0 : exit_bad_input;
    }
    return arguments;
}

} // namespace capvol::cli
