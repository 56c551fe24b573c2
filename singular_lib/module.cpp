// The procedures under capvol.lib, which brings their arguments into one form and documents the results.
#include "depth.hpp"

#include <map>

#include <Singular/libsingular.h>
#include <Singular/mod_lib.h>

namespace capvol::singular {
namespace {

void require_variables(const Ring& ring, const Measure& measure) {
    if (ring.variable_count() <= measure.dimension())
        throw BadInput("the basering needs at least " + std::to_string(measure.dimension() + 1) +
                       " variables: the first stand for u_1, ..., u_d, t");
}

Value walls_of(const Chamber& chamber) {
    std::vector<Polynomial> forms;
    for (const Vector& row : chamber.inequalities())
        forms.push_back(Polynomial::linear_form(row));
    return {forms};
}

Value entry_for(const Cut& cut, long digits, bool exact, const Deadline& deadline) {
    const HyperplaneBalls balls = cut.enclose(bits_for_digits(digits), deadline);
    List entry{as_ideal(rounded(balls.normal, digits)), {rounded(balls.offset, digits)}};
    if (exact) {
        const ExactCut found = cut.exact(deadline);
        std::vector<Polynomial> coordinates;
        for (const Vector& coefficients : found.parametrisation)
            coordinates.push_back(in_first_variable(coefficients));
        append(entry, found.generator);
        entry.push_back({coordinates});
    }
    return {entry};
}

Rational offset_from(Arguments& arguments) {
    const Vector t = arguments.numbers();
    if (t.size() != 1)
        throw BadInput("t must be one number");
    return t[0];
}

/// (measures, u, t)
Value cap(Arguments& arguments, const Ring& /*ring*/) {
    const Measure measure = arguments.measures(deadline_after(0))[0];
    const Vector u = arguments.numbers();
    return {measure.cap(u, offset_from(arguments))};
}

/// (measures, alpha, u, t)
Value is_a_cut(Arguments& arguments, const Ring& /*ring*/) {
    const std::vector<Measure> measures = arguments.measures(deadline_after(0));
    const Vector alpha = arguments.numbers();
    Vector hyperplane = arguments.numbers();
    hyperplane.push_back(offset_from(arguments));
    return {is_cut(measures, hyperplane, alpha) ? 1 : 0};
}

/// (measures)
Value function(Arguments& arguments, const Ring& ring) {
    const Deadline deadline = deadline_after(0);
    const Measure measure = arguments.measures(deadline)[0];
    require_variables(ring, measure);
    List pieces;
    for (Chambers all = SlicingArrangement({measure}).chambers(); const auto chamber = all.next(deadline);) {
        const CapFunction fraction = chamber->cap_function(0, deadline);
        pieces.push_back({List{walls_of(*chamber), {fraction.numerator}, {fraction.denominator}}});
    }
    return {pieces};
}

/// (measures, alpha)
Value systems(Arguments& arguments, const Ring& ring) {
    const Deadline deadline = deadline_after(0);
    const std::vector<Measure> measures = arguments.measures(deadline);
    const Vector alpha = arguments.numbers();
    require_variables(ring, measures[0]);
    List found;
    for (Chambers some = SlicingArrangement(measures).chambers_meeting_loci(alpha);
         const auto chamber = some.next(deadline);) {
        CutSystem system = chamber->cut_system(alpha, deadline);
        if (system.denominators.empty())
            system.denominators.emplace_back(0, 1);
        found.push_back({List{walls_of(*chamber), {system.equations}, {system.denominators}}});
    }
    return {found};
}

/// From the arguments (measures, alpha, oriented).
CutSet find_cuts(Arguments& arguments, const Deadline& deadline) {
    const std::vector<Measure> measures = arguments.measures(deadline);
    Vector alpha = arguments.numbers();
    return ham_sandwich_cuts(measures, {std::move(alpha), arguments.integer() != 0, 0, deadline});
}

/// One entry for each conjunction: the polynomials that are zero, those that are at least zero, and the positive ones.
Value as_cases(const Formula& formula) {
    List cases;
    for (const Formula& conjunction :
         formula.kind() == Formula::Kind::any_of ? formula.parts() : std::vector{formula}) {
        std::map<Formula::Relation, std::vector<Polynomial>> atoms;
        for (const Formula& atom : conjunction.parts())
            atoms[atom.relation()].push_back(atom.polynomial());
        cases.push_back({List{{atoms[Formula::Relation::equal]},
                              {atoms[Formula::Relation::at_least]},
                              {atoms[Formula::Relation::above]}}});
    }
    return {cases};
}

/// (timeout, measures, alpha, oriented)
Value description(Arguments& arguments, const Ring& /*ring*/) {
    const Deadline deadline = deadline_after(arguments.integer());
    return as_cases(find_cuts(arguments, deadline).description(deadline));
}

/// (timeout, digits, exact, measures, alpha, oriented)
Value cuts(Arguments& arguments, const Ring& /*ring*/) {
    const Deadline deadline = deadline_after(arguments.integer());
    const long digits = arguments.digits();
    const bool exact = arguments.integer() != 0;
    const CutSet found = find_cuts(arguments, deadline);
    List samples;
    for (const Cut& cut : found.cuts())
        samples.push_back(entry_for(cut, digits, exact, deadline));
    return {List{{found.dimension()}, {found.components() ? static_cast<int>(*found.components()) : -1}, {samples}}};
}

/// No exception may reach the interpreter.
template <Value (*procedure)(Arguments&, const Ring&)>
BOOLEAN guarded(leftv result, leftv first) {
    try {
        const Ring basering = Ring::borrowed(currRing);
        Arguments arguments(first, basering);
        store(procedure(arguments, basering), basering, result);
        return FALSE;
    } catch (const Undecided& error) {
        WerrorS((std::string("capvol: undecided: ") + error.what()).c_str());
    } catch (const std::exception& error) {
        WerrorS((std::string("capvol: ") + error.what()).c_str());
    }
    result->CleanUp();
    return TRUE;
}

} // namespace
} // namespace capvol::singular

extern "C" CAPVOL_API int mod_init(SModulFunctions* interpreter) {
    using namespace capvol::singular;
    interpreter->iiAddCproc("capvol.lib", "capvolCap", FALSE, guarded<cap>);
    interpreter->iiAddCproc("capvol.lib", "capvolFunction", FALSE, guarded<function>);
    interpreter->iiAddCproc("capvol.lib", "capvolSystems", FALSE, guarded<systems>);
    interpreter->iiAddCproc("capvol.lib", "capvolCuts", FALSE, guarded<cuts>);
    interpreter->iiAddCproc("capvol.lib", "capvolDescription", FALSE, guarded<description>);
    interpreter->iiAddCproc("capvol.lib", "capvolIsCut", FALSE, guarded<is_a_cut>);
    interpreter->iiAddCproc("capvol.lib", "capvolDepth", FALSE, guarded<depth>);
    interpreter->iiAddCproc("capvol.lib", "capvolIsDeep", FALSE, guarded<is_deep>);
    interpreter->iiAddCproc("capvol.lib", "capvolCenter", FALSE, guarded<center>);
    interpreter->iiAddCproc("capvol.lib", "capvolRegion", FALSE, guarded<region>);
    interpreter->iiAddCproc("capvol.lib", "capvolDeepFlat", FALSE, guarded<deep_flat>);
    interpreter->iiAddCproc("capvol.lib", "capvolFlatsDescription", FALSE, guarded<flats_description>);
    return MAX_TOK;
}
