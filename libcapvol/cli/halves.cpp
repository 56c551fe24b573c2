#include "capvol/halves.hpp"

#include "commands.hpp"
#include "io/writers.hpp"
#include "number/linear_algebra.hpp"
#include "number/quote.hpp"
#include "output_files.hpp"

#include <array>

namespace capvol::cli {
namespace {

namespace fs = std::filesystem;

/// Side 1 is the cap, and side -1 the rest.
constexpr std::array<std::pair<const char*, int>, 2> sides{{{"cap", 1}, {"rest", -1}}};

} // namespace

Json run_halves(const Request& request) {
    const Measure measure = request.measure();
    Vector u = request.hyperplane();
    const Rational t = u.back();
    u.pop_back();
    Json reply;
    for (const auto& [name, side] : sides) {
        reply[name] = Json::array();
        for (const Piece& piece : clipped_support(measure, scaled(u, side), t * side))
            reply[name].push_back(to_json(piece));
    }
    return reply;
}

void write_halves(const Request& request, const std::vector<Measure>& measures, Json& cuts) {
    const fs::path folder = request.text("write-halves");
    // A printed cut may pass a vertex by its last digit, and the sliver must survive the rounding.
    const long digits = 2 * request.digits() + 20;
    std::map<fs::path, std::string> files;
    for (std::size_t i = 0; i < cuts.size(); ++i) {
        const Vector u = as_vector(cuts[i]["normal"]);
        for (std::size_t m = 0; m < measures.size(); ++m) {
            Json& paths = cuts[i]["halves"][m];
            for (const auto& [name, side] : sides) {
                request.deadline().check();
                const std::vector<Piece> pieces =
                    clipped_support(measures[m], scaled(u, side), as_number(cuts[i]["offset"]) * side);
                if (pieces.empty())
                    throw BadInput("a half is empty at " + counted(request.digits(), "digit") + ": ask for more");
                const bool is_planar = u.size() == 2;
                fs::path path =
                    folder / ("cut-" + std::to_string(i + 1) + "-measure-" + std::to_string(m + 1) + "-" + name);
                path += is_planar ? ".geojson" : ".off";
                require_absent(path, ", so no half was written: choose another folder");
                paths[name] = path.string();
                files[path] =
                    is_planar ? geojson_text(pieces, digits) : off_text(std::get<Mesh>(pieces[0].shape), digits);
            }
        }
    }
    if (std::error_code error; !files.empty() && (create_directories(folder, error), error))
        throw BadInput("cannot make the folder " + quote(folder.string()) + ": " + error.message());
    for (const auto& [path, text] : files)
        write_new_file(path, text);
}

} // namespace capvol::cli
