import gc
import linecache
import os
from dataclasses import replace

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if os.name == "nt":  # offscreen, Qt does not look for the system's fonts
    os.environ.setdefault("QT_QPA_FONTDIR", os.environ["WINDIR"] + "\\Fonts")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as both commands do

from fisatpy._parallel.batches import all_cores
from fisatpy.analyses import up_to_date
from fisatpy.analyses._adopting import adopt, set_options, set_parameters, set_up
from fisatpy.analyses._deriving import with_dataset
from fisatpy.analyses._framework.analysis import ANALYSES, Context
from fisatpy.analyses._framework.currency import currency_of
from fisatpy.analyses._framework.links import home_entry
from fisatpy.analyses._framework.running import execute
from fisatpy.analyses._updating import Update
from fisatpy.io import example_source, read
from fisatpy.project import Entry, Project
from fisatpy_ui._start_up import drop_import_hook

from .support import searches
from .support.sharing import install, sharing


def pytest_addoption(parser):
    group = parser.getgroup("FiSATpy")
    group.addoption("--thorough", action="store_true", help="make the random searches for faults longer")
    group.addoption("--walk-seeds", type=int, nargs="+", help="the seeds of the random walks through the window")
    group.addoption("--walk-steps", type=int, help="the length of each random walk through the window")


def pytest_configure(config):
    config.addinivalue_line("markers", "shared_fits: may take a costly fit that another test made (support/sharing.py)")
    config.addinivalue_line("markers", "shared_window: may take over the window of the test before (ui/conftest.py)")
    config.addinivalue_line("markers", "search: goes further with --thorough (support/searches.py)")
    searches.is_thorough = config.getoption("--thorough")
    if not searches.is_thorough:
        searches.ignore_constants_in_source()


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """The modules and the tests last to the end, so the garbage collector is spared from going through them."""
    drop_import_hook()
    gc.disable()
    try:
        return (yield)
    finally:
        gc.freeze()
        gc.set_threshold(20_000)
        gc.enable()
        linecache.clearcache()  # or each doctest asks the disk about every file that was read for its source


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    """A hook rather than a fixture, so that it covers the fixtures of wider scope too."""
    with sharing(item.get_closest_marker("shared_fits") is not None):
        return (yield)


@pytest.fixture(scope="session", autouse=True)
def _store_of_fits(tmp_path_factory, pytestconfig):
    own, is_one_of_several = tmp_path_factory.getbasetemp(), hasattr(pytestconfig, "workerinput")
    folder = (own.parent if is_one_of_several else own) / "fits"
    folder.mkdir(exist_ok=True)
    with pytest.MonkeyPatch.context() as monkeypatch:
        install(folder, monkeypatch)
        yield


@pytest.fixture
def one_worker(monkeypatch):
    """Each worker process takes a second to start. test_parallel.py has several at once."""
    monkeypatch.setitem(all_cores.__wrapped__.__globals__, "_MOST_WORKERS", 1)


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
        return home_entry(ANALYSES[page], self.entry, self.project)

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
