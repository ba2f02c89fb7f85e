"""BEARING_SWS on ground in which the rod sank by itself."""

import pytest

from xlcalc import bearing_sws, udfs
from xlcalc.cells import FUNCTIONS
from xlcalc.errors import InputError

WHY = FUNCTIONS["BEARING_SWS"].why


@pytest.mark.parametrize("sank", [0, "０", None, "", "　", "自沈", " 自沈 ", "--", *"-‐‑‒–—―−﹣－─ーｰ"])
def test_a_rod_that_sank_reads_0_and_asks_for_a_check_of_settlement(sank):
    readings = [*[sank] * 6, 80, 120]
    column = [[each] for each in readings]
    assert [bearing_sws(readings), udfs.BEARING_SWS(column)] == pytest.approx([30 + 0.6 * 200 / 8] * 2)
    assert ("1113" in WHY(column).en, "settlement" in WHY(column).en, "沈下" in WHY(column).ja) == (True, True, True)


def test_firm_ground_has_no_such_note():
    assert "settlement" not in WHY([[4], [80]]).en


def test_blanks_alone_are_no_sounding_but_dashes_are():
    with pytest.raises(InputError, match="no reading"):
        bearing_sws([None, " "])
    assert [udfs.BEARING_SWS(cells) for cells in ([[None], [""]], [["-"], [None]])] == ["#VALUE!", 30]


def test_a_dash_before_a_number_is_a_minus():
    assert [udfs.BEARING_SWS([[each], [10]]) for each in ("－５", "x")] == ["#NUM!", "#VALUE!"]
