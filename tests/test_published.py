"""Results that others have published, through the public functions. Each case names its source."""

import pytest
from support import cases

import xlcalc

CASES = cases("published.json")


@pytest.mark.parametrize("case", CASES, ids=[f"{i}-{case['function']}" for i, case in enumerate(CASES)])
def test_a_published_result(case):
    result = getattr(xlcalc, case["function"])(**case["inputs"])
    if not case["function"].startswith("check_"):
        (name,) = case["expected"]
        result = {name: result[0] if isinstance(result, tuple) else result}
    for name, expected in case["expected"].items():
        if each := case["tolerance"].get("each"):  # half of the last digit printed, which a result may hit exactly
            near = pytest.approx(expected, abs=each[name] + 1e-9)
        else:
            near = pytest.approx(expected, rel=case["tolerance"]["relative"])
        assert result[name] == near, (name, case["source"])
