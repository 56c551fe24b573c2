#include "plots.hpp"

#include "io/figure.hpp"
#include "measure/measure_data.hpp"
#include "number/quote.hpp"
#include "output_files.hpp"

#include <algorithm>

namespace capvol::cli {
namespace {

Figure figure_of(const std::vector<Measure>& measures, std::string title, std::vector<std::string> axis_names) {
    Figure figure{std::move(title), std::move(axis_names)};
    for (const Measure& measure : measures)
        figure.regions.push_back(
            {measure.name().empty() ? measure_label(figure.regions.size(), "") : measure.name(), measure.boundary()});
    return figure;
}

void write(const Request& request, const Figure& figure, Json& reply) {
    write_new_file(request.text("plot"), svg_text(figure));
    reply["plot"] = request.text("plot");
}

std::string cuts_title(const Json& reply) {
    const std::string shares = " for alpha = " + joined(reply["alpha"], ", ", as_text);
    const std::size_t count = reply["cuts"].size();
    if (reply["dimension"].is_null())
        return "Undecided, with " + counted(count, "cut") + " proved" + shares;
    if (reply["dimension"] > 0)
        return "A set of cuts of dimension " + json_text(reply["dimension"]) + shares + ": one of each component";
    return (count == 0 ? "No cut" : counted(count, "cut")) + shares;
}

} // namespace

void require_plottable(const Request& request, std::size_t dimension) {
    if (request.find("plot") == nullptr)
        return;
    const std::filesystem::path path = request.text("plot");
    if (path.extension() != ".svg" && path.extension() != ".SVG")
        throw BadInput("a plot is written as SVG, so its name must end in .svg, unlike " + quote(path.string()));
    if (dimension != 2)
        throw BadInput("a plot needs the plane, not dimension " + std::to_string(dimension) + "; Sage draws in space");
    require_absent(path, ": choose another name for the plot, or remove that file");
    if (std::error_code ignored; path.has_parent_path() && !is_directory(path.parent_path(), ignored))
        throw BadInput("there is no folder " + path.parent_path().string() + " for the plot");
}

void plot_cuts(const Request& request, const std::vector<Measure>& measures, const std::vector<Cut>& cuts,
               Json& reply) {
    if (request.find("plot") == nullptr)
        return;
    Figure figure = figure_of(measures, cuts_title(reply), point_variables(2));
    // A small measure far from the origin needs as many more bits as its coordinates have.
    long height = 0;
    for (const Measure& measure : measures)
        height = std::max(height, measure.data().boundary.height());
    for (const Cut& cut : cuts) {
        const HyperplaneBalls line = cut.enclose(32 + height);
        figure.lines.push_back({"cut " + std::to_string(figure.lines.size() + 1),
                                {line.normal[0].midpoint(), line.normal[1].midpoint()},
                                line.offset.midpoint(),
                                reply["oriented"] == true});
    }
    write(request, figure, reply);
}

void plot_floating_body(const Request& request, const std::vector<Measure>& measures, const Approximation& polytopes,
                        Json& reply) {
    if (request.find("plot") == nullptr)
        return;
    const std::string level = "depth at least " + joined(reply["alpha"], ", ", as_text);
    const std::string subject = measures.empty() ? "flats of one direction" : "points";
    Figure figure =
        figure_of(measures, (polytopes.outer.empty() ? "No " : "The ") + subject + " of " + level, reply["variables"]);
    if (!polytopes.outer.empty())
        figure.bodies.push_back({level, polytopes.inner, polytopes.outer});
    write(request, figure, reply);
}

} // namespace capvol::cli
