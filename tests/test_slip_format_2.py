"""Circles that release 1.1.0 stored, on sites where today's search takes more into account."""

import json

import auditing
import pytest
from test_formats_with_parts import KEPT, rebuilt

check = auditing.check
SITES = json.loads((KEPT / "circles_of_sites.json").read_text(encoding="utf-8"))


@pytest.mark.slow
@pytest.mark.parametrize("site", SITES.values(), ids=SITES)
def test_they_are_no_finding(check, site):
    _, findings = check(rebuilt(site["template"], site["parts"], **site["inputs"] | site["stored"]))
    assert set(auditing.kinds(findings)) <= {"outdated"}  # today's rules may fail the wall
