r"""
The plain form in which results are saved.

A form is ``{"format": 1, "kind": ..., "value": ...}`` and holds only dictionaries, lists, strings and integers. It has
the measures themselves and the question that was asked, so a new engine can go on from it.

Saved files name :func:`rebuild`, so that must keep its name and its module, and read every earlier format. Files
from before format 1 name the classes and their attributes instead: ``tests/sage`` has a sample of both.

EXAMPLES::

    sage: from capvol import *
    sage: from capvol.storage import plain_form, rebuild
    sage: form = plain_form(Measure([[0], [1/2]], name="rod")); form
    {'format': 1,
     'kind': 'measure',
     'value': {'check': 1, 'dimension': 1, 'mass': '1/2', 'name': 'rod', 'pieces': [{'vertices': [['0'], ['1/2']]}]}}
    sage: rebuild(form)
    Measure 'rod' of mass 1/2 in dimension 1
    sage: rebuild({**form, "format": 2})
    Traceback (most recent call last):
    ...
    ValueError: this object was saved in format 2, but capvol ... reads only format 1: upgrade capvol to load it
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from .algebraic import AlgebraicVector
from .chambers import CapVolumeFunction, Chamber
from .cut import Cut, FromEngine, FromPoint
from .cuts import CutSet
from .depth import Depth
from .engine import Handle, Json
from .exact_numbers import exact_text, exact_texts
from .flats import DeepFlats, Flat
from .floating_bodies import FloatingBody
from .formula import SYNTAXES, Formula, Membership
from .measure import Measure
from .quantiles import QuantileLocus
from .question import Question
from .sagelib import QQ, PolynomialRing
from .search import Search
from .version import VERSION

FORMAT = 1


def _some(source: Json, *keys: str) -> Json:
    return {key: source[key] for key in keys if source.get(key) is not None}


def _plain(value: Any) -> Any:
    r"""
    Return a copy in which a truth value is 0 or 1, and keys without a value are left out.
    """
    if isinstance(value, dict):
        return {key: _plain(entry) for key, entry in value.items() if entry is not None}
    if isinstance(value, (list, tuple)):
        return [_plain(entry) for entry in value]
    return value if isinstance(value, str) else int(operator.index(value))


def _write_measure(measure: Measure) -> Json:
    return {**measure._source, **_some(measure._facts(), "mass", "dimension")}


def _read_measure(value: Json) -> Measure:
    measure = Measure.__new__(Measure)
    measure._source = {**_some(value, "pieces", "name"), "round": value.get("round"), "check": bool(value["check"])}
    measure._handle, measure._summary, measure._boundary = Handle(), _some(value, "mass", "dimension"), None
    return measure


def _write_measures(measures: list[Measure]) -> Json:
    return {"measures": [_write_measure(measure) for measure in measures]}


def _read_measures(value: Json) -> list[Measure]:
    return [_read_measure(entry) for entry in value["measures"]]


def _write_search(search: Search | None) -> Json | None:
    if search is None:
        return None
    # The number of threads suits one machine, and does not change the answer.
    options = _some(search._options, "alpha", "oriented", "timeout")
    return {**options, "cuts": [_some(cut, "normal", "offset") for cut in search.reply["cuts"]]}


def _read_search(value: Json, measures: list[Measure]) -> Search | None:
    if "search" not in value:
        return None
    saved = value["search"]
    options = {**_some(saved, "alpha", "timeout"), "oriented": bool(saved["oriented"])}
    return Search(measures, options, {"cuts": saved["cuts"]})


def _write_source(source: Any) -> Json:
    if isinstance(source, FromPoint):
        return {"exact": source.point().for_engine()}
    decimals = _some(source._decimals, "normal", "offset")
    return {"index": source._index, "digits": source._digits, "decimals": decimals, "exact": source._exact}


def _read_source(value: Json, search: Search | None) -> Any:
    if search is None or "index" not in value:
        return FromPoint(AlgebraicVector.from_engine(value["exact"]))
    source = FromEngine(search, value["index"])
    source._digits, source._decimals, source._exact = value["digits"], value["decimals"], value.get("exact")
    return source


def _write_cut(cut: Cut) -> Json:
    search = _write_search(cut._source._search if isinstance(cut._source, FromEngine) else None)
    subject = {**_write_measures(cut._measures), "alpha": exact_texts(cut._alpha)}
    return {**subject, "search": search, "cut": _write_source(cut._source)}


def _read_cut(value: Json) -> Cut:
    measures = _read_measures(value)
    return Cut(measures, tuple(map(QQ, value["alpha"])), _read_source(value["cut"], _read_search(value, measures)))


def _write_cut_set(cuts: CutSet) -> Json:
    return {
        **_write_measures(cuts._measures),
        **_some(cuts._facts, "oriented", "dimension", "components"),
        "alpha": exact_texts(cuts.alpha()),
        "search": _write_search(cuts._search),
        "cuts": [_write_source(cut._source) for cut in cuts._cuts],
    }


def _read_cut_set(value: Json) -> CutSet:
    measures = _read_measures(value)
    search = _read_search(value, measures)
    facts = {key: value.get(key) for key in ("alpha", "oriented", "dimension", "components")}
    return CutSet(measures, facts, [_read_source(cut, search) for cut in value["cuts"]], search)


def _write_question(question: Question) -> Json:
    timeout = None if question.timeout is None else exact_text(question.timeout)
    return {**_write_measures(question.measures), "subject": question._subject, "timeout": timeout}


def _read_question(value: Json, command: str, keep: bool = True) -> Question:
    return Question(command, _read_measures(value), value["subject"], value.get("timeout"), keep)


def _write_floating_body(body: FloatingBody) -> Json:
    polytopes = [{"tolerance": tolerance, **_some(reply, "volume", "inner", "outer")}
                 for tolerance, reply in body._polytopes.items()]
    facts = {"alpha": exact_texts(body._alpha), "variables": body._ring.variable_names()}
    return {**_write_question(body._question), **facts, "polytopes": polytopes}


def _read_floating_body(value: Json) -> FloatingBody:
    body = FloatingBody(_read_question(value, "floating-body"), value)
    body._polytopes = {entry.get("tolerance"): entry for entry in value["polytopes"]}
    return body


def _write_flat(flat: Flat) -> Json:
    cut = None if flat._cut is None else _write_cut(flat._cut)
    subject = _write_measures(flat._measures) if cut is None else {"cut": cut}
    return {**subject, **_some(flat._facts, "point", "directions")}


def _read_flat(value: Json) -> Flat:
    cut = _read_cut(value["cut"]) if "cut" in value else None
    return Flat(_read_measures(value) if cut is None else cut._measures, _some(value, "point", "directions"), cut)


def _write_deep_flats(flats: DeepFlats) -> Json:
    samples = None if flats._samples is None else [_write_flat(flat) for flat in flats._samples]
    facts = _some(flats._facts, "alpha", "flat_dimension", "variables")
    return {**_write_question(flats._question), **facts, "samples": samples}


def _read_deep_flats(value: Json) -> DeepFlats:
    facts = _some(value, "alpha", "flat_dimension", "variables")
    flats = DeepFlats(_read_question(value, "transversal", keep=False), facts)
    flats._samples = [_read_flat(flat) for flat in value["samples"]] if "samples" in value else None
    return flats


def _write_formula(formula: Formula) -> Json:
    # Another engine may describe the same set by another formula, so every syntax is written out.
    value = {"variables": formula._free.variable_names(), "syntaxes": {key: formula._ask(key) for key in SYNTAXES}}
    if formula._decide is not None and not formula.is_quantifier_free():
        value.update(set=plain_form(formula._decide.owner), chart=formula._decide.chart)
    return value


def _read_formula(value: Json) -> Formula:
    names = value["variables"]
    decide = Membership(rebuild(value["set"]), value.get("chart")) if "set" in value else None
    return Formula(PolynomialRing(QQ, len(names), names), value["syntaxes"].__getitem__, decide)


def _write_locus(locus: QuantileLocus) -> Json:
    return {"measure": _write_measure(locus._measure), "alpha": exact_text(locus._alpha)}


def _write_chamber(chamber: Chamber) -> Json:
    entry = _some(chamber._entry, "inequalities", "interior_point", "caps", "denominators", "equations")
    return {**_write_measures(chamber._measures), "chamber": entry}


_KINDS: dict[str, tuple[type, Callable[[Any], Json], Callable[[Json], Any]]] = {
    "measure": (Measure, _write_measure, _read_measure),
    "cut": (Cut, _write_cut, _read_cut),
    "cut set": (CutSet, _write_cut_set, _read_cut_set),
    "formula": (Formula, _write_formula, _read_formula),
    "depth": (Depth, lambda x: _write_question(x._question), lambda value: Depth(_read_question(value, "depth"))),
    "floating body": (FloatingBody, _write_floating_body, _read_floating_body),
    "flat": (Flat, _write_flat, _read_flat),
    "deep flats": (DeepFlats, _write_deep_flats, _read_deep_flats),
    "quantile locus": (
        QuantileLocus, _write_locus, lambda value: QuantileLocus(_read_measure(value["measure"]), QQ(value["alpha"]))
    ),
    "cap volume function": (
        CapVolumeFunction,
        lambda x: {"measure": _write_measure(x._measure)},
        lambda value: CapVolumeFunction(_read_measure(value["measure"])),
    ),
    "chamber": (Chamber, _write_chamber, lambda value: Chamber(_read_measures(value), value["chamber"])),
}


def plain_form(result: Any) -> Json:
    r"""
    Return a result as dictionaries, lists, strings and integers, which ``json.dump`` can write too.
    """
    for kind, (cls, write, _) in _KINDS.items():
        if isinstance(result, cls):
            return {"format": FORMAT, "kind": kind, "value": _plain(write(result))}
    raise TypeError(f"{result!r} is no result of capvol")


def rebuild(form: Json) -> Any:
    r"""
    Return the result that has this :func:`plain_form`. That needs no engine, and proves nothing again.
    """
    if not isinstance(form, dict) or "format" not in form:
        raise ValueError("this is no saved result of capvol: it has no format number")
    if form["format"] != FORMAT:
        raise ValueError(
            f"this object was saved in format {form['format']}, but capvol {VERSION} reads only format {FORMAT}: "
            "upgrade capvol to load it"
        )
    if form.get("kind") not in _KINDS:
        raise ValueError(f"capvol {VERSION} has no result of the kind {form.get('kind')!r}: upgrade capvol to load it")
    try:
        return _KINDS[form["kind"]][2](form["value"])
    except KeyError as error:
        raise ValueError(f"this saved {form['kind']} is damaged: it lacks {error}") from None
