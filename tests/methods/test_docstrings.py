"""What the public methods owe a scientist: docstrings in scipy's form that are true, and examples that run."""

import dataclasses
import doctest
import importlib
import inspect
import pkgutil
import re

import pytest

from fisatpy import methods
from fisatpy.analyses._bibliography import BIBLIOGRAPHY, cite

PACKAGES = [
    importlib.import_module(f"{methods.__name__}.{module.name}")
    for module in pkgutil.iter_modules(methods.__path__)
    if not module.name.startswith("_")
]
PUBLIC = {name: getattr(package, name) for package in PACKAGES for name in package.__all__}
FUNCTIONS = {name: thing for name, thing in PUBLIC.items() if inspect.isfunction(thing)}
CLASSES = {name: thing for name, thing in PUBLIC.items() if inspect.isclass(thing)}

# These were released with positional fields, which must stay. Add none.
RELEASED_POSITIONAL = set(
    """
    Adequacy AgeComposition Anova BhattacharyaComponent CaptureProbability CatchCurve CatchCurvePoints CatchModel
    ChapmanRobson ChiSquare CohortStrength ElefanBootstrap ElefanFit ElefanSearch EnvironmentIndices Exploitation
    ExploitationDraws FilledStudies Finding FittedValue GillnetSelection Interval LengthStatistics LengthWeightFit
    MEstimate MaximumLength MeanGrowth MeanLengthZ MeshPair MixtureFit ModelDiagnostics MortalityLine MortalityPoints
    NaturalMortality Normsep Optimum PerRecruit PopulationSize PowellWetherall Prediction PreparedCatches
    ProductionFit Pulse PulseFit Reconstruction RecruitmentPattern ResponseSurface Season SettingFit SexRatio
    ShepherdSurface Spread StockingMortality StudyMeans StudyYield StudyYields TrawlSelection WetherallPoints
    YearlyCatches
    """.split()  # noqa: SIM905
)


def sections(thing):
    _summary, *parts = re.split(r"^(\w+)\n-+\n", inspect.cleandoc(thing.__doc__), flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def described(thing, section):
    """The names that have a description under them."""
    headings = re.findall(r"^(\S.*)\n    \S", sections(thing).get(section, ""), flags=re.MULTILINE)
    return [name for heading in headings for name in heading.split(", ")]


def is_built_by_the_user(kind):
    return "Parameters" in sections(kind)


def test_no_two_packages_share_a_public_name():
    assert len(PUBLIC) == sum(len(package.__all__) for package in PACKAGES)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_describes_exactly_its_arguments_and_has_a_result_and_an_example(name):
    function = FUNCTIONS[name]
    assert sorted(described(function, "Parameters")) == sorted(inspect.signature(function).parameters)
    assert described(function, "Returns")
    assert re.search(rf"^>>> .*\b{name}\(", sections(function)["Examples"], flags=re.MULTILINE)


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_describes_all_that_it_shows_and_nothing_else(name):
    kind = CLASSES[name]
    fields = {field.name for field in dataclasses.fields(kind) if not field.name.startswith("_")}
    members = {name: member for name, member in vars(kind).items() if not name.startswith("_") and name not in fields}
    own = [*described(kind, "Parameters"), *described(kind, "Attributes")]
    inherited = [name for base in kind.__mro__[1:-1] for name in described(base, "Attributes")]
    undescribed = {name for name, member in members.items() if member is not None and not member.__doc__}
    assert fields | undescribed <= {*own, *inherited}
    assert set(own) <= fields | members.keys()
    if is_built_by_the_user(kind):
        assert sorted(described(kind, "Parameters")) == sorted(inspect.signature(kind).parameters)


def test_every_reference_is_in_the_bibliography():
    lists = [sections(thing).get("References") for thing in (*FUNCTIONS.values(), *CLASSES.values())]
    cited = {work for text in lists if text for work in " ".join(text.split()).removesuffix(".").split("; ")}
    assert "Pauly (1983)" in cited
    assert cited <= set(map(cite, BIBLIOGRAPHY))


@pytest.mark.parametrize("name", [name for name, thing in (FUNCTIONS | CLASSES).items() if ">>>" in thing.__doc__])
def test_the_example_runs_as_printed(name):
    """With no names given, so that it also runs when it is pasted into a notebook."""
    example = doctest.DocTestParser().get_doctest(PUBLIC[name].__doc__, {}, name, None, None)
    report = []
    assert not doctest.DocTestRunner(verbose=False).run(example, out=report.append).failed, "".join(report)


def test_a_new_result_takes_its_fields_by_keyword_only():
    """So that a field can be added in any place after a release."""
    positional = {
        name
        for name, kind in CLASSES.items()
        if not is_built_by_the_user(kind) and not all(field.kw_only for field in dataclasses.fields(kind))
    }
    assert positional == RELEASED_POSITIONAL
