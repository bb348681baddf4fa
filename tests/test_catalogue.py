"""Every message exists in three languages, takes the values that it is given, and is used."""

import ast
import re

import pytest

import gearcad
from gearcad.kinds.registry import KINDS
from gearcad.language import LANGUAGES, language
from gearcad.sheets.fields import Figures, sheet_fields
from gearcad.web.boxes import label_of
from tests.support.catalogue import (
    CATALOGUE,
    NODES,
    code_patterns,
    forms,
    holes,
    literal_codes,
    names,
    source_words,
    text_of,
)

CASES = {
    form
    for entry in CATALOGUE.values()
    for phrase in entry.values()
    if isinstance(phrase, dict)
    for form in phrase
}
KEYS = {key for kind in KINDS.values() for key in kind.design.model_fields}


def phrases(*languages):
    for code, entry in CATALOGUE.items():
        yield from ((code, text) for lang in languages for text in forms(entry[lang]))


def calls(*functions):
    for place, node in NODES:
        if isinstance(node, ast.Call) and ast.unparse(node.func).split(".")[-1] in functions:
            yield place, node


def test_every_message_is_in_every_language():
    assert [code for code, entry in CATALOGUE.items() if set(entry) != set(LANGUAGES)] == []


def test_a_translation_takes_the_same_values():
    differing = [
        code
        for code, text in phrases("uk", "ru")
        # A gear with a name of its own needs no number.
        if {name for name, _ in holes(text)} != names(code) and not code.startswith("gears.")
    ]
    assert differing == []


def test_a_translation_keeps_the_format_of_each_number():
    def formats(text):
        return {hole for hole in holes(text) if re.fullmatch(r"[+z]?(\.\d+)?[fg%]( \w+)?", hole[1])}

    differing = [
        code
        for code, text in phrases("uk", "ru")
        if formats(text) != formats(forms(CATALOGUE[code]["en"])[0])
    ]
    assert differing == []


# Texts that name millimetres to a reader of inches too: a module, a stored or a mistyped figure,
# a unit to choose, the help, and reports of faults in gearcad.
ALWAYS_MM = re.compile(
    r"(units|choices|commands|flags|help|starters|faults|kompas)\..*|.*looks_like_inches"
    r"|compare\.(mm|typed_in_mm|coarse_tolerance)|files\.readings_in_mm|recognise\.no_unit"
    r"|values\.tolerance_out_of_range|(tooling|reducer)\.m|drawing\.module(-inch)?|reducer\.designation"
)


@pytest.mark.parametrize("lang", LANGUAGES)
def test_a_reader_of_inches_is_told_of_no_millimetres(lang):
    words = language(lang).in_units("inch")

    def values(entry):
        worded = (name for name, spec in holes(forms(entry[lang])[0]) if spec in CASES)
        return dict.fromkeys(worded, "gear")

    said = {
        code: words.say(code, **dict.fromkeys(names(code), 25.4) | values(entry))
        for code, entry in CATALOGUE.items()
    }
    in_mm = [code for code, text in said.items() if re.search(r"(?<!/)(\b|\d)(mm|мм)\b", text)]
    assert [code for code in in_mm if not ALWAYS_MM.fullmatch(code)] == []
    assert "tooling.m" in in_mm


def test_a_length_is_one_in_every_language():
    def lengths(text):
        return {name for name, spec in holes(text) if re.search("(mm|length|typed)$", spec)}

    english = {code: lengths(forms(entry["en"])[0]) for code, entry in CATALOGUE.items()}
    assert [code for code, text in phrases("uk", "ru") if lengths(text) != english[code]] == []


def test_a_counted_word_has_all_its_forms():
    # A fourth form is for fractions.
    wrong = [
        code
        for lang, counts in (("en", {2}), ("uk", {3, 4}), ("ru", {3, 4}))
        for code, text in phrases(lang)
        if any("|" in spec and len(spec.split("|")) not in counts for _, spec in holes(text))
    ]
    assert wrong == []


def test_no_sentence_is_left_in_english():
    prose = re.compile(r"\b(the|and|with|than|must|give)\b", re.I)
    assert [code for code, text in phrases("uk", "ru") if prose.search(unquoted(text))] == []


@pytest.mark.parametrize(("lang", "foreign"), [("uk", "[ыэъё]"), ("ru", "[іїєґ]")])
def test_the_two_alphabets_are_not_mixed(lang, foreign):
    assert [code for code, text in phrases(lang) if re.search(foreign, text, re.I)] == []


def unquoted(text):
    """A phrase without its values, and without what it tells the user to type."""
    return re.sub(r"\{.*?\}|`.*?`|\(.*?\)|--[\w-]+( [a-z]+)?|[\w;]+ = \S+|(\w+;)+\w+", "", text)


def test_a_key_stands_in_a_translation_only_as_what_to_type():
    raw = {
        code: words
        for code, text in phrases("uk", "ru")
        if (words := set(re.findall(r"[a-z_]+", unquoted(text))) & (KEYS | {"beta"}))
        and not re.search(rf"[Пп]араметр\w* {next(iter(words))}", text)
    }
    assert raw == {}


def test_every_code_in_the_source_has_its_message():
    assert {code: at for code, at in literal_codes().items() if code not in CATALOGUE} == {}


def test_a_message_is_given_the_values_that_it_takes():
    checked, wrong = 0, []
    for place, call in calls("Message", "say"):
        given = {keyword.arg for keyword in call.keywords}
        if call.args and (code := text_of(call.args[0])) in CATALOGUE and None not in given:
            checked += 1
            if given != names(code):
                wrong.append((place, code, given ^ names(code)))
    assert wrong == []
    assert checked > 500


def test_every_message_is_used():
    literal, patterns, words = literal_codes(), set(code_patterns()), source_words()
    words |= {"K_Halpha", "K_Falpha", "y_p"}
    # A calculation's labels are found by its topic and the names of its steps.
    patterns.add(r"iso\.(.+)")

    def used(code):
        matches = filter(None, (re.fullmatch(pattern, code) for pattern in patterns))
        base, dash, case = code.rpartition("-")
        return (
            code in literal
            or any(set(match.groups()) <= words for match in matches)
            or bool(dash and case in words and used(base))
        )

    assert [code for code in CATALOGUE if not used(code)] == []
    assert not any(map(used, ("rows.unused", "findings.undercut-unused", "body.bore")))


def test_no_error_is_worded_in_the_source():
    errors = calls("DesignError", "FileError", "BadValue", "BuildError", "Explained")
    worded = [
        place
        for place, call in errors
        if any(isinstance(arg, ast.Constant | ast.JoinedStr) for arg in call.args[-1:])
        and not ast.unparse(call.func).startswith("FileError")
    ]
    assert worded == []


@pytest.mark.parametrize("kind", KINDS)
def test_every_parameter_has_a_label_and_help_of_its_own(kind):
    keys = [key for key in KINDS[kind].design.model_fields if key != "lang"]
    assert [key for key in keys if f"help.{key}" not in CATALOGUE] == []
    for lang in LANGUAGES:
        labels = [label_of(key, KINDS[kind].design, language(lang)) for key in keys]
        assert [label for label in labels if labels.count(label) > 1] == []


def test_every_row_of_a_sheet_has_a_label_and_a_heading():
    exported = [getattr(gearcad, name) for name in gearcad.__all__]
    sheets = [each for each in exported if isinstance(each, type) and issubclass(each, Figures)]
    codes = {
        code
        for sheet in sheets
        for key, field in sheet_fields(sheet).items()
        for code in (
            f"rows.{field.label or key}",
            f"rows.{field.shared_label or field.label or key}",
            f"sections.{field.section.name}",
        )
    }
    assert codes - set(CATALOGUE) == set()
    assert len(sheets) == 15
