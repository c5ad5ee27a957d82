from fisatpy import Notice
from fisatpy._notice_codes import RANKS, by_rank
from fisatpy.analyses import _remedies
from fisatpy.analyses._framework import Action
from fisatpy.analyses._registry import ANALYSES
from fisatpy.project._parameters import PARAMETERS
from fisatpy.report import Report


def test_remedies_name_real_notices_pages_and_fields():
    listed = [*(codes for codes, _ in _remedies._BY_ACTION), *_remedies._BY_FIELD, *_remedies._BY_COMMAND.values()]
    assert set(" ".join(listed).split()) <= RANKS.keys()
    assert {action.analysis for _, action in _remedies._BY_ACTION} <= ANALYSES.keys()
    fields = {option.name for analysis in ANALYSES.values() for option in analysis.options} | PARAMETERS.keys()
    assert set(" ".join(_remedies._BY_FIELD.values()).split()) <= fields


def test_a_pages_own_remedy_comes_first_and_none_leads_to_the_page_itself():
    own = Action("Mine", answers=["equal-samples"])
    notice, report = Notice("equal-samples", ""), Report(actions=[Action("Other"), own])
    labels = {
        page: [each.label for each in _remedies.remedies(notice, ANALYSES[page], report, ())]
        for page in ("catch-curve", "raise-samples")
    }
    assert labels == {"catch-curve": ["Mine", "Raise to catch"], "raise-samples": ["Mine"]}


def test_the_gravest_notice_comes_first():
    codes = ["lm-assumed", "from-a-later-version", "few-samples", "m-exceeds-z"]
    ranked = [notice.code for notice in by_rank(Notice(code, "") for code in codes)]
    assert ranked == ["m-exceeds-z", "from-a-later-version", "few-samples", "lm-assumed"]
