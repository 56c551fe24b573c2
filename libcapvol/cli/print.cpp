#include "print.hpp"

#include "capvol/ball.hpp"
#include "measure/measure_data.hpp"
#include "number/quote.hpp"

#include <ostream>

namespace capvol::cli {
namespace {

std::string joined(const Json& texts) {
    std::string result;
    for (const Json& text : texts)
        result.append(result.empty() ? "" : ", ").append(as_text(text));
    return result;
}

std::string with_decimal(const Json& exact) {
    constexpr long digits = 12;
    const Rational number = as_number(exact);
    return number.is_integer() ? as_text(exact)
                               : as_text(exact) + " ~ " + Ball(number, bits_for_digits(digits)).decimal(digits);
}

void print_cuts(std::ostream& out, const Json& reply) {
    const Json& cuts = reply["cuts"];
    if (reply["dimension"].is_null())
        out << "Undecided, with " << counted(cuts.size(), "cut") << " proved";
    else
        out << (cuts.empty() ? "No cut" : counted(cuts.size(), "cut"));
    out << " for alpha = " << joined(reply["alpha"]) << '.';
    if (!cuts.empty())
        out << (reply["oriented"] == true ? " The cap is <normal, x> <= offset." : " Both sides hold half.");
    out << '\n';
    for (std::size_t i = 0; i < cuts.size(); ++i)
        out << "\ncut " << i + 1 << "\n  normal  (" << joined(cuts[i]["normal"]) << ")\n  offset  "
            << as_text(cuts[i]["offset"]) << '\n';
}

void print_volumes(std::ostream& out, const Json& reply) {
    std::size_t index = 0;
    for (const Json& measure : reply["measures"]) {
        out << measure_label(index++, as_text(measure["name"])) << "\n  mass   " << with_decimal(measure["mass"])
            << '\n';
        if (measure.contains("cap"))
            out << "  cap    " << with_decimal(measure["cap"]) << "\n  share  " << with_decimal(measure["share"])
                << '\n';
    }
}

} // namespace

void print(std::ostream& out, const std::string& command, const Json& reply) {
    if (command == "cuts" && reply.contains("cuts"))
        print_cuts(out, reply);
    else if (command == "volume" && reply.contains("measures"))
        print_volumes(out, reply);
}

} // namespace capvol::cli
