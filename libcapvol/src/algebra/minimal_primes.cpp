#include "algebra/minimal_primes.hpp"

#include "config.h"
#include "number/child_process.hpp"

#include <set>
#include <sstream>

// The decomposition is a procedure of Singular's interpreter. Inside a user's Singular, the user's options and names
// could change its result without an error, so it runs in a fresh one.

namespace capvol {
namespace {

constexpr std::string_view before_a_prime = "prime ";

/// Prints each prime's reduced basis, which does not depend on the procedure's random choices.
std::string script_for(const Polynomials& equations, const std::vector<std::string>& names) {
    std::ostringstream script;
    script << "LIB \"primdec.lib\";\nring r = 0, (" << names[0];
    for (const std::string& name : std::span(names).subspan(1))
        script << ", " << name;
    script << "), dp;\nshort = 0;\nideal given = 0";
    for (const Polynomial& p : equations)
        script << ",\n" << p.to_string(names);
    script << ";\nlist parts = minAssGTZ(given);\noption(redSB);\n"
           << "for (int i = 1; i <= size(parts); i++) { print(\"" << before_a_prime
           << "\" + string(std(parts[i]))); }\n"
           << "print(\"" << end_mark.substr(0, end_mark.size() - 1) << "\");\nquit;\n";
    return script.str();
}

Polynomials generators_in(const std::string& list, const std::vector<std::string>& names) {
    std::vector<const char*> variables(names.size());
    std::ranges::transform(names, variables.begin(), [](const std::string& name) { return name.c_str(); });
    std::istringstream text(list);
    Polynomials generators;
    for (std::string item; std::getline(text, item, ',');)
        if (Polynomial& p = generators.emplace_back(names.size());
            fmpq_mpoly_set_str_pretty(p.get(), item.c_str(), variables.data(), p.context()) != 0)
            throw Undecided("Singular printed a prime ideal that cannot be read");
    return generators;
}

} // namespace

std::vector<Variety> minimal_primes(const Variety& variety, double expected_degree, Budget& budget) {
    const std::vector<std::string> names = point_variables(variety.basis[0].variable_count());
    const double seconds = budget.spend_on_stoppable(1e6 + cost_of_solving(6 * expected_degree), large_equations);
    std::istringstream text(run_program({SINGULAR_PROGRAM, "-q", "--no-rc", "--no-tty"},
                                        script_for(variety.basis, names), budget.deadline(), seconds));
    std::set<std::string> lists;
    for (std::string line; std::getline(text, line);) {
        if (line.starts_with(before_a_prime))
            lists.insert(line.substr(before_a_prime.size()));
        else if (line.find("? ") != std::string::npos) // it goes on after an error
            throw Undecided("Singular could not decompose the equations of a cell:" + line.substr(line.find("? ") + 1));
    }
    std::vector<Variety> primes;
    primes.reserve(lists.size());
    for (const std::string& list : lists)
        primes.push_back(zeros_of(generators_in(list, names), 1, budget));
    std::ranges::stable_sort(primes, std::greater<>(), &Variety::dimension);
    if (primes.empty() || primes[0].dimension != variety.dimension)
        throw Undecided("Singular's decomposition of the equations of a cell has the wrong dimension");
    return primes;
}

} // namespace capvol
