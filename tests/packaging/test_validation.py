import re

from make_docs import ROOT, checked_against, evidence

from fisatpy.analyses._framework.analysis import ANALYSES

PEERS = r"TropFishR|fishmethods|fishboot|\bR 4|R's|R package|R function|JABBA|script 33a|real (stocks|datasets|series)"


def test_every_analysis_has_checks_that_can_be_rerun():
    assert evidence().keys() == ANALYSES.keys()
    for name, own in evidence().items():
        assert own.keys() <= {"rerun", "not_shipped", "no_script"}, name
        assert any(path.startswith("tests/") for path in own["rerun"]), name
        assert [path for path in own["rerun"] if not (ROOT / path).is_file()] == []


def test_a_check_against_another_program_is_said_to_be_out_of_reach():
    compared = {name for name in ANALYSES if re.search(PEERS, checked_against(name))}
    assert compared - {name for name, own in evidence().items() if "not_shipped" in own} == set()
    assert len(compared) > 20
