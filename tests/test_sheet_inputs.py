"""What may be typed into a sheet, and what it shows when anything else is."""

import html
import re

import pytest
from spreadsheet import BOOKS, NAMES, built, in_libreoffice, part, saved, solved, typed
from support import assert_same

from xlcalc import XlcalcError, check_wall
from xlcalc.books.write.filled import agree
from xlcalc.sheets import TEMPLATES, template
from xlcalc.wall.inputs import FIELDS

# What some choices need beside them.
WITH = {"on_rock": {"ground": 1}, "typed": {"K_typed": 0.4, "nu": 0.3}, "original": {"Lbb": 0, "Lbf": 3}}


def worded(name):
    return [field for field in template(name).fields.values() if field.words]


def options(field):
    return zip(field.choices or (False, True), field.words, strict=True)


@pytest.mark.parametrize("name", TEMPLATES)
def test_every_choice_and_switch_has_its_own_words(name):
    for field in template(name).fields.values():
        if field.kind == "switch" or (field.kind == "choice" and not field.name.endswith("_bar")):
            assert field.words, field.name
            assert all(field.read(word) == value for value, words in options(field) for word in words), field.name
            assert not any(words.ja.isascii() for words in field.words), field.name
            assert not any("," in word for words in field.words for word in words), "a comma would split the drop-down"


@pytest.mark.parametrize(("name", "lang"), BOOKS)
def test_every_input_is_validated_and_drop_downs_hold_the_sheets_language(name, lang):
    shown, xml = saved(name, lang, built(name, lang)), part(built(name, lang))
    found = re.findall(r'<dataValidation ([^>]*)sqref="(\w+)"><formula1>(.*?)<', xml)
    rules = {at: (head, html.unescape(first)) for head, at, first in found}
    fields = [field for field in template(name).fields.values() if not field.as_text]  # which the sheet's guard reads
    assert len(rules) == len(fields)
    for field in fields:
        head, first = rules[shown.document.named[field.name][0].address]
        assert ('type="list"' in head) == (field.kind != "number"), field.name
        if field.words:
            words = [each.of(lang) for each in field.words]
            assert first.strip('"').split(",") == words
            assert shown(field.name) in words or (field.blank and shown(field.name) is None)
            assert 'errorStyle="warning"' in head  # or the released values could not be typed


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "lang"), [(name, lang) for name, lang in (each.values for each in BOOKS) if worded(name)]
)
def test_released_values_and_the_words_of_both_languages_mean_the_same(name, lang):
    for field in worded(name):
        for value, words in options(field):
            inputs = {
                key: each
                for key, each in WITH.get(value, WITH.get(field.name, {})).items()
                if key in template(name).fields
            }
            plain = typed(name, inputs | {field.name: value}, lang)
            assert plain("inputs_ok") is True, (field.name, value)
            results = solved(name, inputs | {field.name: value})
            results = {key: results[key] for key in results if key in plain.document.named and "governing" not in key}
            for key, expected in results.items():
                assert agree(plain(key), expected, template(name).tolerance(key)), (field.name, value, key)
            for word in (*words, value.upper() if isinstance(value, str) else int(value)):
                assert typed(name, inputs | {field.name: word}, lang).printed_rows == plain.printed_rows, (
                    field.name,
                    word,
                )


@pytest.mark.slow
def test_they_mean_the_same_in_libreoffice(tmp_path):
    wall = {
        "pressure": "at-rest",
        "seismic": "worse",
        "preset": "road",
        "count_Pv": False,
        "q_resists": True,
        "toe_soil": False,
    }
    walls = [wall, *({key: FIELDS[key].in_words(value, lang) for key, value in wall.items()} for lang in ("en", "ja"))]
    expected = solved("cantilever", wall | {"Lbf": 1})
    for shown, _ in in_libreoffice(tmp_path, "cantilever", [each | {"Lbf": 1} for each in walls], "ja"):
        for key in set(expected) - {"governing_case"}:
            assert_same(shown(key), expected[key], key)


def test_python_and_the_command_line_take_the_words_too(run):
    assert check_wall(method="原典式", toe_soil="counted").Fs_sliding_seismic == pytest.approx(1.012388)
    assert "Verdict: NG" in run("new", "w.xlsx", "--set", "method=修正式", "count_Pv=考慮しない")[1]


def bad_values(field):
    """Text, a blank, and a number beyond each limit."""
    values = ["abc", *([] if field.blank else [None])]
    if field.kind != "number":
        return [*values, 4]
    beyond = {">": 0, ">=": -0.01, "<": 0, "<=": 0.01}
    return [*values, *(bound + beyond[op] for op, bound in field.comparisons())]


def assert_no_result(shown, what):
    assert shown("message").startswith("× No result"), what
    assert not {"OK", "NG"} & set(shown.values.values()), what
    assert shown.screen_rows[1][0] == shown.printed_rows[1][0] == "–", what  # the headline
    assert shown("message") in shown.printed, what


@pytest.mark.slow
@pytest.mark.parametrize("name", TEMPLATES)
def test_a_blank_text_or_impossible_input_gives_a_message_and_no_verdict(name):
    for i, (key, field) in enumerate(template(name).fields.items()):
        values = bad_values(field)
        # Its inputs are those of the other walls twice over, and it is slow: each gets one kind of fault.
        for value in [values[i % len(values)]] if name == "two-tier" else values:
            with pytest.raises(XlcalcError):
                solved(name, {key: value})
            shown = typed(name, {key: value})
            assert_no_result(shown, (key, value))
            assert key in shown("message"), (key, value)


@pytest.mark.parametrize("name", NAMES)
def test_a_number_stored_as_text_is_refused(name):
    field = next(field for field in template(name).fields.values() if field.kind == "number" and field.default)
    assert_no_result(typed(name, {field.name: str(field.default)}), field.name)


@pytest.mark.slow
def test_bad_inputs_in_libreoffice(tmp_path):
    bad = [{"phi": None}, {"q": "５"}, {"kh": "=1/0"}, {"toe_soil": None}, {"method": "*"}, {"count_Pv": "=NA()"}]
    bad += [{"dt": 0.3}, {"Lbb": 1}, {"tb": 2}]
    for inputs, (shown, _) in zip(bad, in_libreoffice(tmp_path, "l-wall", bad), strict=True):
        assert_no_result(shown, inputs)
