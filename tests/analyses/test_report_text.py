"""What the written report says, whatever its format."""

import copy
import re
from dataclasses import replace
from importlib import resources

import pytest
from babel.messages.pofile import read_po
from hypothesis import given, settings
from hypothesis import strategies as st

from fisatpy import Notice
from fisatpy.analyses._bibliography import BIBLIOGRAPHY, cite, reference
from fisatpy.analyses._deriving import with_kept_run
from fisatpy.analyses._framework.analysis import ANALYSES
from fisatpy.analyses._reporting.account import If, Used
from fisatpy.analyses._reporting.accounts import ACCOUNTS
from fisatpy.analyses._reporting.caveats import caveats_of
from fisatpy.analyses._reporting.chapters import gather_chapters
from fisatpy.analyses._reporting.composing import compose
from fisatpy.analyses._reporting.exhibits import Exhibits
from fisatpy.analyses._reporting.methods import CITATIONS, FIELD, methods_text
from fisatpy.analyses._reporting.outline import outline_of
from fisatpy.io import example_source, read
from fisatpy.report import Column, Report, Table
from fisatpy.report._document import Heading, Paragraph, Plate, TextTable

pytestmark = pytest.mark.shared_fits


def document_of(desk, *appendix):
    outline = outline_of(desk.project, gather_chapters(desk.project))
    return compose(outline, outline.keys_of(appendix))


def section(document, title):
    blocks = document.blocks[document.blocks.index(Heading(title)) + 1 :]
    ends = (index for index, block in enumerate(blocks) if isinstance(block, Heading) and block.level == 1)
    return blocks[: next(ends, None)]


def prose(blocks):
    return " ".join(block.whole for block in blocks if isinstance(block, Paragraph)).replace("\xa0", " ")


def headings(blocks):
    return [block.text for block in blocks if isinstance(block, Heading)]


@pytest.fixture(scope="module")
def assessed_once(desk, sexes):
    made = desk(sexes)
    made.type(linf=40, k=0.75)
    made.use("catch-curve")
    made.run("powell-wetherall")
    made.verdict = made.assess(by="sex", max_age=6, temperature=26).report
    return made


@pytest.fixture
def assessed(assessed_once):
    return copy.copy(assessed_once)


@pytest.fixture(scope="module")
def paper(assessed_once):
    return document_of(assessed_once)


def test_the_summary_has_the_verdict_and_the_groups_side_by_side(assessed, paper):
    assert Paragraph(assessed.verdict.conclusion, "verdict") in paper.summary
    table = next(block for block in paper.summary if isinstance(block, TextTable))
    assert list(table.header) == ["Parameter", "All", "Females", "Males", "Source"]
    assert [list(row) for row in table.rows] == list(assessed.verdict.tables[0].rows())


def test_a_caveat_of_every_group_is_said_once(paper):
    assert prose(paper.blocks).count("No length at maturity was given") == 1
    assert "No length at maturity was given" in prose(paper.summary)


def test_a_caveat_is_printed_without_its_advice(assessed):
    (subject,) = outline_of(assessed.project, gather_chapters(assessed.project)).subjects
    step, notices = subject.steps[0], [Notice("poor-fit", "Odd.", advice="Go."), Notice("no-table", "", advice="Go.")]
    members = [replace(each, run=replace(each.run, report=Report(notices=notices))) for each in step.members]
    caveats = caveats_of(
        replace(subject, assessment=None, steps=[replace(step, members=members)]), [], assessed.project
    )
    assert [caveat.text(["all"]) for caveat in caveats] == ["Odd."]


def test_a_method_that_is_only_compared_leaves_its_figures_to_the_appendix(assessed, paper):
    def has_lbb(document):
        return any(isinstance(block, Plate) and "LBB" in block.caption for block in document.blocks)

    assert "LBB" in headings(section(paper, "Results"))
    assert not has_lbb(paper)
    assert has_lbb(document_of(assessed, "lbb"))


def test_a_caveat_is_joined_across_groups_but_not_across_methods(assessed):
    chapters = gather_chapters(assessed.project)
    (subject,) = outline_of(assessed.project, chapters).subjects

    def warning(step, numbers):
        runs = (
            replace(member.run, report=replace(member.run.report, notices=[Notice("poor-fit", f"{number} misfit.")]))
            for member, number in zip(step.members, numbers, strict=False)
        )
        return replace(
            step, members=[replace(member, run=run) for member, run in zip(step.members, runs, strict=False)]
        )

    steps = [warning(subject.steps[0], [1, 1, 2]), warning(subject.steps[1], [3])]
    caveats = caveats_of(replace(subject, assessment=None, steps=steps), [], assessed.project)
    assert [caveat.text(["all", "females", "males"]) for caveat in caveats] == [
        "All and females: 1 misfit. The same holds, with other numbers, for: males.",
        "All: 3 misfit.",
    ]


def test_the_methods_name_only_the_estimators_of_m_that_were_used(paper):
    methods = prose(section(paper, "Methods"))
    assert all(name in methods for name in ("Hoenig 1983", "Hamel and Cope 2022", "tmax = 6 years"))
    assert not any(name in methods for name in ("Jensen", "Pauly 1980", "Roff", "temperature"))


def test_the_references_are_the_works_that_the_text_cites(paper):
    listed = [block.text for block in section(paper, "References")]
    text = re.sub(r"[()]", "", prose(section(paper, "Methods")))
    cited = [key for key in BIBLIOGRAPHY if re.sub(r"[()]", "", cite(key)) in text]
    assert sorted(listed) == sorted(map(reference, cited))
    assert reference("pauly-1983") in listed


@pytest.mark.parametrize("appendix", [(), tuple(ANALYSES)])
def test_tables_and_figures_are_numbered_in_order_and_mentioned_before_they_come(assessed, appendix):
    blocks, counts = document_of(assessed, *appendix).blocks, {"Table": 0, "Figure": 0}
    for index, block in enumerate(blocks):
        if isinstance(block, TextTable | Plate) and block.label:
            counts[block.label.kind] += 1
            assert block.label.number == counts[block.label.kind]
            assert block.caption.endswith(".")
            assert re.search(rf"{block.label}\b", prose(blocks[:index]))
    assert min(counts.values()) >= 3


def test_a_page_that_was_only_opened_is_left_out_unless_it_is_ticked(assessed, paper):
    assert "Wetherall" not in prose(paper.blocks)
    assert "Appendix" not in headings(paper.blocks)
    fuller = document_of(assessed, "powell-wetherall")
    assert headings(section(fuller, "Appendix")) == ["Powell-Wetherall"]
    assert reference("wetherall-1986") in prose(section(fuller, "References"))


def test_a_setting_in_which_a_group_differs_is_told_with_its_name(assessed):
    assessed.set("catch-curve", from_length=23, to_length=33)
    assessed.key = next(entry.key for entry in assessed.project.entries if entry.group == "males")
    assessed.set("catch-curve", to_length=31)
    assert "from 23 to [all, females: 33 cm; males: 31 cm]." in prose(section(document_of(assessed), "Methods"))


def test_without_an_assessment_the_body_has_what_was_linked_changed_or_kept(desk, fish):
    own = desk(fish)
    own.type(linf=50, k=0.6, m=0.9)
    own.use("catch-curve")
    own.run("powell-wetherall")
    own.run("relative-yield", lc=14)
    result = own.run("jones-van-zalinge").result
    own.become(with_kept_run(own.project, own.entry, "Mine", result))
    paper = document_of(own)
    wanted = ["Catch curve", "Jones-van Zalinge", "Relative yield per recruit", "Kept runs"]
    assert headings(section(paper, "Results")) == wanted
    assert "gives no verdict" in prose(paper.summary)
    assert "Lc = 14 cm" in prose(section(paper, "Methods"))


def test_what_is_stale_is_marked_on_the_first_page_and_in_its_results(assessed):
    assessed.key = assessed.make("choose-samples", to_sample=6)
    assessed.use("elefan-bootstrap", resamples=4, thoroughness=0.1)
    assessed.set("elefan-bootstrap", resamples=5)
    paper = document_of(assessed)
    assert any(
        isinstance(block, Paragraph) and block.style == "grave" and "Stale" in block.text for block in paper.summary
    )
    assert "ELEFAN bootstrap (stale)" in headings(section(paper, "Results"))
    assert "repeated on 4 resamples" in prose(section(paper, "Methods"))
    plates = [block.caption for block in paper.blocks if isinstance(block, Plate) and "bootstrap" in block.caption]
    assert plates
    assert all("(stale)" in caption for caption in plates)


def test_a_verdict_from_catches_tells_its_own_methods_and_draws_the_kobe_plot_once(desk):
    catches = desk(read(example_source("catches")).dataset)
    catches.set("sra", pairs=2000)
    catches.assess()
    paper = document_of(catches)
    assert "At least 2000 pairs" in prose(section(paper, "Methods"))
    assert "SPR" not in prose(paper.blocks)
    assert [block in paper.summary for block in paper.blocks if "Kobe" in getattr(block, "caption", "")] == [True]


def test_a_verdict_by_lbspr_tells_the_settings_of_that_page(desk, fish):
    own = desk(fish)
    own.set("lbspr", m_over_k=1.2, resamples=50)
    own.assess(method="lbspr", linf=50, lm=25)
    methods = prose(section(document_of(own), "Methods"))
    assert all(text in methods for text in ("Hordyk et al. 2016", "M/K was 1.2.", "50 refits", "Lm = 25 cm"))
    assert "Draws with M above Z" not in methods


@pytest.mark.parametrize("name", ACCOUNTS)
def test_sentences_name_options_and_works_that_exist(name):
    options = {option.name for option in ANALYSES[name].options}
    conditions = [each for each in ACCOUNTS[name].sentences if isinstance(each, If)]
    texts = [each for each in ACCOUNTS[name].sentences if isinstance(each, str)]
    texts += [text for each in conditions for text in (each.text, each.otherwise)]
    assert {*(each.option for each in conditions), *ACCOUNTS[name].unsaid} <= options
    for field, detail in (found for text in texts for found in FIELD.findall(text)):
        assert set(detail.split()) <= BIBLIOGRAPHY.keys() if field in CITATIONS else field in {*options, "result"}


def test_translated_sentences_cite_the_same_works():
    with (resources.files("fisatpy_resources") / "translations" / "pt_BR.po").open("rb") as file:
        messages = [each for each in read_po(file) if isinstance(each.id, str) and re.search("{(cite|by):", each.id)]
    assert len(messages) > 20
    assert [sorted(FIELD.findall(each.id)) for each in messages] == [
        sorted(FIELD.findall(each.string)) for each in messages
    ]


def test_an_analysis_without_sentences_is_still_named_with_its_inputs(desk, monkeypatch):
    monkeypatch.delitem(ACCOUNTS, "exploitation")
    own = desk()
    used = Used(own.run("exploitation", z=1.5, m=0.9).result, own.entry, own.project)
    assert prose([Paragraph(methods_text([used], set()))]) == (
        "The method “Exploitation” was applied. The inputs were Z = 1.5 /yr and M = 0.9 /yr."
    )


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.lists(st.text("abc 123", min_size=1, max_size=30), min_size=2, max_size=30))
def test_a_wide_table_is_continued_without_losing_a_column(cells):
    exhibits = Exhibits()
    table = Table("wide", "Wide", [Column(str(index), str(index), [cell]) for index, cell in enumerate(cells)])
    exhibits.table(table)
    parts = exhibits.released()
    assert [bool(part.label) for part in parts] == [True] + [False] * (len(parts) - 1)
    assert {part.rows[0][0] for part in parts} == {cells[0]}
    assert [cell for part in parts for cell in part.rows[0][1:]] == cells[1:]
