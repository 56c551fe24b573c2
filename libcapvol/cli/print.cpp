#include "print.hpp"

#include "capvol/ball.hpp"
#include "capvol/polynomial.hpp"
#include "measure/measure_data.hpp"
#include "number/powers.hpp"
#include "number/quote.hpp"

#include <ostream>

namespace capvol::cli {
namespace {

std::string listed(const Json& texts) { return joined(texts, ", ", as_text); }

std::string with_decimal(const Json& exact) {
    constexpr long digits = 12;
    const Rational number = as_number(exact);
    return number.is_integer() ? as_text(exact)
                               : as_text(exact) + " ~ " + Ball(number, bits_for_digits(digits)).decimal(digits);
}

std::string polynomial_in(const std::string& variable, const Json& coefficients) {
    std::vector<Polynomial::Term> terms;
    for (const Rational& coefficient : as_vector(coefficients))
        terms.push_back({coefficient, {terms.size()}});
    return Polynomial(1, terms).to_string({variable});
}

std::string described(const Json& algebraic) {
    const Vector ends = as_vector(algebraic["interval"]);
    if (ends[0] == ends[1])
        return ends[0].to_string();
    constexpr long digits = 20;
    return "the root near " + Ball(ends[0], bits_for_digits(digits)).decimal(digits - 2) + " of " +
           polynomial_in("z", algebraic["polynomial"]);
}

void print_exact(std::ostream& out, const Json& exact) {
    const std::vector<std::string> names = hyperplane_variables(exact["coordinates"].size() - 1);
    out << "  exactly, up to a positive factor, in a field of degree " << exact["degree"] << ":\n";
    for (std::size_t i = 0; i < names.size(); ++i)
        out << "    " << names[i] << " = " << described(exact["coordinates"][i]) << '\n';
}

void print_remaining(std::ostream& out, const Json& boxes) {
    if (!boxes.empty())
        out << "\nAny other cut has its normal near one of these, within the given distance in each coordinate:\n";
    for (const Json& box : boxes) {
        const Vector center = as_vector(box["center"]);
        Rational size;
        Vector reach(center.size());
        for (const Rational& x : center)
            size = std::max(size, abs(x));
        for (const Vector& edge : as_rows(box["edges"], "edge"))
            for (std::size_t i = 0; i < edge.size(); ++i)
                reach[i] += abs(edge[i]);
        const Rational shown =
            *std::max_element(reach.begin(), reach.end()) / size * Rational(11, 10) + Rational(1, 1'000'000'000);
        out << "  " << to_string(scaled(center, 1 / size)) << "  " << Ball(shown, 64).decimal(2) << '\n';
    }
}

void print_cuts(std::ostream& out, const Json& reply) {
    const Json& cuts = reply["cuts"];
    if (reply["dimension"].is_null())
        out << "Undecided, with " << counted(cuts.size(), "cut") << " proved";
    else if (reply["dimension"] > 0)
        out << "A set of cuts of dimension " << reply["dimension"];
    else
        out << (cuts.empty() ? "No cut" : counted(cuts.size(), "cut"));
    out << " for alpha = " << listed(reply["alpha"]) << '.';
    if (!cuts.empty())
        out << (reply["oriented"] == true ? " The cap is <normal, x> <= offset." : " Both sides hold half.");
    out << '\n';
    if (reply["dimension"].is_number() && reply["dimension"] > 0)
        out << (reply["components"].is_null()
                    ? "Its number of components is not determined. Each has at least one of these cuts."
                    : "It has " + counted(reply["components"], "component") + ", with one of these cuts in each.")
            << '\n';
    for (std::size_t i = 0; i < cuts.size(); ++i) {
        out << "\ncut " << i + 1 << "\n  normal  (" << listed(cuts[i]["normal"]) << ")\n  offset  "
            << as_text(cuts[i]["offset"]) << '\n';
        if (cuts[i].contains("exact"))
            print_exact(out, cuts[i]["exact"]);
        for (const Json& paths : cuts[i].value("halves", Json::array()))
            out << "  halves  " << as_text(paths["cap"]) << "  " << as_text(paths["rest"]) << '\n';
    }
    print_remaining(out, reply.value("remaining", Json::array()));
    if (reply.contains("contains"))
        out << "\nThe given hyperplane is " << (reply["contains"] == true ? "a cut" : "no cut") << ".\n";
    if (reply.contains("formula"))
        out << "\nThe cuts are the (u, t) with\n" << as_text(reply["formula"]) << '\n';
}

void print_chambers(std::ostream& out, const Json& reply) {
    out << counted(reply["count"], "chamber") << '\n';
    std::size_t number = 0;
    for (const Json& chamber : reply.value("chambers", Json::array())) {
        out << "\nchamber " << ++number << ", around (" << listed(chamber["interior_point"]) << ")\n";
        for (const Vector& row : as_rows(chamber["inequalities"], "row"))
            out << "  " << Polynomial::linear_form(row).to_string(hyperplane_variables(row.size() - 1)) << " >= 0\n";
        std::size_t measure = 0;
        for (const Json& cap : chamber["caps"]) {
            const std::string& numerator = as_text(cap["numerator"]);
            out << "  cap " << ++measure << " = "
                << (cap["denominator"] == "1" ? numerator
                                              : "(" + numerator + ") / (" + as_text(cap["denominator"]) + ")")
                << '\n';
        }
        for (const Json& equation : chamber.value("equations", Json::array()))
            out << "  " << as_text(equation) << " = 0\n";
    }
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

/// Rounded away from the other bound.
std::string bound_text(const Json& exact, int side) {
    constexpr long digits = 12;
    const Rational number = as_number(exact);
    return number.height() < digits
               ? number.to_string()
               : Ball(number * (1 + side * power(10, 1 - digits)), bits_for_digits(digits)).decimal(digits);
}

void print_depths(std::ostream& out, const Json& reply) {
    std::size_t index = 0;
    for (const Json& measure : reply.value("measures", Json::array())) {
        out << measure_label(index++, as_text(measure["name"])) << '\n';
        if (measure.contains("depth"))
            out << "  depth   " << as_text(measure["depth"]) << '\n';
        if (measure.contains("exact"))
            out << "  exactly " << described(measure["exact"]) << '\n';
        if (measure.contains("deep"))
            out << (measure["deep"] == true ? "  at least alpha\n" : "  below alpha\n");
        if (const Json* witness = optional_member(measure, "witness"))
            out << ((*witness)["attains"] == true ? "  attained by" : "  attained to these digits by")
                << " <normal, x> <= offset\n    normal  (" << listed((*witness)["normal"]) << ")\n    offset  "
                << as_text((*witness)["offset"]) << '\n';
    }
}

void print_point(std::ostream& out, const std::string& label, const Json& point) {
    out << label << '(' << listed(point) << ")\n";
    const auto is_long = [](const Json& x) {
        return as_text(x).find('/') != std::string::npos && as_text(x).size() > 7;
    };
    Json decimals = Json::array();
    for (const Rational& x : as_vector(point))
        decimals.push_back(Ball(x, 64).decimal(12));
    if (std::ranges::any_of(point, is_long))
        out << std::string(label.size() - 2, ' ') << "~ (" << listed(decimals) << ")\n";
}

void print_formula(std::ostream& out, const std::string& subject, const Json& reply) {
    if (reply.contains("formula"))
        out << '\n'
            << subject << " the (" << listed(reply["variables"]) << ") with\n"
            << as_text(reply["formula"]) << '\n';
}

void print_centerpoint(std::ostream& out, const Json& reply) {
    print_point(out, reply.contains("depth_bound") ? "deepest point  " : "centerpoint  ", reply["point"]);
    print_depths(out, reply);
    if (reply.contains("depth_bound"))
        out << "No point is deeper than " << bound_text(reply["depth_bound"], 1) << ".\n";
}

void print_floating_body(std::ostream& out, const Json& reply) {
    out << "The set of depth at least " << listed(reply["alpha"]) << ", in the coordinates ("
        << listed(reply["variables"]) << "), ";
    if (!reply.contains("dimension"))
        out << "is undecided.\n";
    else
        out << (reply["dimension"] < 0 ? "is empty" : "has dimension " + json_text(reply["dimension"])) << ".\n";
    if (reply.contains("inner") && reply["inner"].size() == 1)
        print_point(out, "  point  ", reply["inner"][0]);
    if (reply.contains("volume") && reply["dimension"] > 0)
        out << "  volume   between " << bound_text(reply["volume"][0], -1) << " and "
            << bound_text(reply["volume"][1], 1) << "\n  It lies between polytopes with " << reply["inner"].size()
            << " and " << reply["outer"].size() << " vertices, which --json lists.\n";
    if (reply.contains("contains"))
        out << "The given point is " << (reply["contains"] == true ? "in it" : "not in it") << ".\n";
    print_formula(out, "Its points are", reply);
    if (reply.contains("boundary"))
        out << "\nIts boundary is among the zeros of\n";
    for (const Json& polynomial : reply.value("boundary", Json::array()))
        out << "  " << as_text(polynomial) << '\n';
}

void print_transversal(std::ostream& out, const Json& reply) {
    if (reply.contains("empty"))
        out << (reply["empty"] == true ? "No" : "A") << " flat of dimension " << reply["flat_dimension"]
            << (reply["empty"] == true ? " has" : " with") << " a depth of at least " << listed(reply["alpha"])
            << ".\n";
    if (reply.contains("point"))
        print_point(out, "  point      ", reply["point"]);
    for (const Json& direction : reply.value("directions", Json::array()))
        out << "  direction  (" << listed(direction) << ")\n";
    if (reply.contains("cut"))
        out << "  These are decimals of a hyperplane that halves each measure.\n";
    print_depths(out, reply);
    print_formula(out, "The deep flats in the chart are", reply);
}

} // namespace

void print(std::ostream& out, const std::string& command, const Json& reply) {
    if (command == "cuts" && reply.contains("cuts"))
        print_cuts(out, reply);
    else if (command == "chambers" && reply.contains("count"))
        print_chambers(out, reply);
    else if (command == "volume" && reply.contains("measures"))
        print_volumes(out, reply);
    else if (command == "depth")
        print_depths(out, reply);
    else if (command == "centerpoint" && reply.contains("point"))
        print_centerpoint(out, reply);
    else if (command == "floating-body" && reply.contains("alpha"))
        print_floating_body(out, reply);
    else if (command == "transversal")
        print_transversal(out, reply);
    if (reply.contains("plot"))
        out << "\nThe plot is in " << as_text(reply["plot"]) << ".\n";
}

} // namespace capvol::cli
