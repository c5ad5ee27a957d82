"""What any page, script or export may say."""

from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from fisatpy.analyses import out_of_date, up_to_date
from fisatpy.analyses._adopting import linked
from fisatpy.data import LengthAtAge
from fisatpy.io import ReadOptions, read, write_dataset
from fisatpy.project import Link, Project

from .cases import Case, Knob, cases
from .inputs import entry, page, report_on, steady


@cases(Case("unit-assumed", unit=Knob(None, "cm")))
def test_a_script(**options):
    return page("natural-mortality", linf=50, k=0.6, **options)


@cases(Case("option-ignored", selection=Knob("knife-edge", "ogive")))
def test_an_option_without_effect(selection):
    return page("relative-yield", linf=50, k=0.6, m=0.9, lc=15, l75=18, selection=selection)


@cases(
    Case("stale", is_updated=Knob(False, True)),
    Case("stale-input", name="exploitation", is_updated=Knob(False, True)),
)
def test_after_an_edit_of_the_data(is_updated, name=None):
    project = Project().added(entry(steady(), linf=50, k=0.6, m=0.9))
    project = up_to_date(linked(project, project.find(1), {"z": Link(1, "catch-curve")}))
    project = project.replaced(replace(project.find(1), data=steady(z=2)))
    project = up_to_date(project) if is_updated else project
    return report_on(name, project) if name else out_of_date(project)


def exported(data):
    with TemporaryDirectory() as folder:
        return write_dataset(Path(folder) / "data.csv", data)


@cases(Case("animals-apart", width=Knob(3, None)))
def test_exporting_single_animals(width=None):
    with TemporaryDirectory() as folder:
        path = Path(folder) / "animals.csv"
        path.write_text("Length (cm)\n" + "\n".join(f"{length:.1f}" for length in np.linspace(10.1, 40.3, 60)))
        return exported(read(path, ReadOptions(class_width=width)).dataset)


@cases(Case("reads-back-changed", has_further_column=Knob(True, False)))
def test_exporting_a_table(has_further_column):
    extras = {"Otolith": [1, 2]} if has_further_column else {}
    return exported(LengthAtAge(age=[1, 2], length=[10, 20], extras=extras))
