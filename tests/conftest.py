import os
from dataclasses import replace

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if os.name == "nt":  # offscreen, Qt does not look for the system's fonts
    os.environ.setdefault("QT_QPA_FONTDIR", os.environ["WINDIR"] + "\\Fonts")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as both commands do

from fisatpy.analyses import up_to_date
from fisatpy.analyses._adopting import adopt, set_options, set_parameters, set_up
from fisatpy.analyses._deriving import with_dataset
from fisatpy.analyses._framework import Context
from fisatpy.analyses._framework.currency import currency_of
from fisatpy.analyses._framework.links import home
from fisatpy.analyses._framework.running import execute
from fisatpy.analyses._registry import ANALYSES
from fisatpy.analyses._updating import Update
from fisatpy.io import example_source, read
from fisatpy.project import Entry, Project


@pytest.fixture(scope="session")
def fish():
    """Simulated with L∞ 50 cm, K 0.6, anchor 0.25, Z 1.5 and L50 12 cm."""
    return read(example_source("fish")).dataset


@pytest.fixture(scope="session")
def shrimp():
    """Simulated with L∞ 200 mm, K 1.6, C 0.5, WP 0.55, Z 4 and two cohorts a year."""
    return read(example_source("shrimp")).dataset


class Desk:
    """Does to a project what the window does, and lets the quick steps catch up after each edit."""

    def __init__(self, data=None, name="lengths", **details):
        self.project = Project().added(Entry(name, data, **details))
        self.key = 1

    @property
    def entry(self):
        return self.project.find(self.key)

    def get(self, name):
        return self.entry.stock.get(name)

    def why_stale(self, name):
        return currency_of(self.project).of_parameter(self.entry, name)

    def become(self, project):
        self.project = up_to_date(project, slow=False)

    def add(self, data, name, *, beside=False):
        self.project = self.project.added(Entry(name, data), beside=self.entry if beside else None)
        return self.project.entries[-1].key

    def home(self, page):
        return home(ANALYSES[page], self.entry, self.project)

    def set(self, page, **options):
        self.become(set_options(self.project, self.home(page), page, options))

    def type(self, **values):
        self.become(set_parameters(self.project, self.entry, values))

    def run(self, page, **options):
        if options:
            self.set(page, **options)
        run = execute(ANALYSES[page], Context(self.home(page), self.project))
        self.become(self.project.replaced(self.home(page).with_result(run.result)))
        return run

    def use(self, page, **options):
        run = self.run(page, **options)
        self.become(adopt(self.project, self.home(page), run.result))
        return run

    def make(self, page, **options):
        """Presses the page's button that makes a dataset, and returns that dataset's key."""
        run = self.run(page, **options)
        action = next(action for action in run.report.actions if action.dataset)
        self.become(with_dataset(self.project, self.entry, run.result, action))
        return self.project.entries[-1].key

    def edit_data(self, data):
        self.become(self.project.replaced(replace(self.entry, data=data)))

    def assess(self, **options):
        self.set("assessment", **options)
        self.project = set_up(ANALYSES["assessment"], self.home("assessment"), self.project)
        further = tuple(ANALYSES["assessment"].further_steps(self.home("assessment"), self.project))
        self.project = Update("linked", also=further).finish(self.project)
        return self.run("assessment")

    def update_all(self):
        self.project = up_to_date(self.project)


@pytest.fixture(scope="session")
def desk():
    return Desk


@pytest.fixture(scope="session")
def sexes():
    """Simulated with L∞ 42 cm and K 0.7 for females, 34 cm and 0.9 for males, and Z 1.3."""
    return read(example_source("sexes")).dataset
