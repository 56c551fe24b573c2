// A libFuzzer target for the readers and the density parser. The first byte of the input chooses one.
#include "capvol/error.hpp"
#include "io/formats.hpp"
#include "io/problem_file.hpp"
#include "io/text.hpp"

#include <map>

namespace {

using namespace capvol;

std::vector<Piece> no_file(const std::string& /*path*/) { throw BadInput("files are not read here"); }

using Reader = void (*)(const std::string& bytes);

const std::map<char, Reader>& readers() {
    static const std::map<char, Reader> all{
        {'c', [](const std::string& bytes) { read_cdd(decoded(bytes), Representation::inequalities); }},
        {'d', [](const std::string& bytes) { parse_density(bytes); }},
        {'f', [](const std::string& bytes) { read_off(decoded(bytes)); }},
        {'g', [](const std::string& bytes) { read_geojson(parse_json(decoded(bytes))); }},
        {'j', [](const std::string& bytes) { read_problem_document(parse_json(decoded(bytes)), no_file); }},
        {'o', [](const std::string& bytes) { read_obj(decoded(bytes)); }},
        {'p', [](const std::string& bytes) { read_ply(bytes); }},
        {'s', [](const std::string& bytes) { read_stl(bytes); }},
        {'t', [](const std::string& bytes) { read_table(decoded(bytes)); }},
        {'w', [](const std::string& bytes) { read_wkt(decoded(bytes)); }},
    };
    return all;
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string input(data, data + size);
    const auto reader = readers().find(input[0]);
    try {
        if (reader != readers().end())
            reader->second(input.substr(1));
    } catch (const BadInput&) { // the one way in which a reader may fail
    }
    return 0;
}
