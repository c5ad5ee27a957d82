"""Small datasets for the cases, and ways to show them to a page."""

from dataclasses import replace
from datetime import date
from functools import cache

import numpy as np

from fisatpy.analyses import run
from fisatpy.analyses._examples import example_entry
from fisatpy.analyses._framework.analysis import ANALYSES, Context
from fisatpy.analyses._framework.running import execute, present_partial
from fisatpy.data import Animals, LengthFrequency
from fisatpy.project import Entry, Estimate, Project

MONTHS = tuple(range(1, 13))


def page(name, data=None, /, **options):
    """The report of a script's run. A refusal is raised, so it cannot pass for silence."""
    return run(name, data, **options).report


def entry(data=None, name="data", **parameters):
    """A dataset whose stock has these parameters typed."""
    bare = Entry(name, data)
    typed = {key: Estimate(value) for key, value in parameters.items() if value is not None}
    return replace(bare, stock=bare.stock.updated(typed))


def context_of(name, *entries, on=1, one_stock=False, kept=(), **options):
    """The entries get keys from 1, and the page is `on` one of them."""
    project = Project(kept=kept)
    for each in entries:
        project = project.added(each, beside=project.find(1) if one_stock else None)
    project = project.replaced(project.find(on).with_settings(name, options))
    return Context(project.find(on), project)


def report_on(name, project, on=1):
    report = execute(ANALYSES[name], Context(project.find(on), project)).report
    assert not report.refusal, report.refusal
    return report


def page_among(name, *entries, **options):
    context = context_of(name, *entries, **options)
    return report_on(name, context.project, context.entry.key)


def page_showing(name, outcome, *entries, **options):
    """What a page says of this outcome of its costly work."""
    return present_partial(ANALYSES[name], context_of(name, *entries, **options), outcome).report


@cache
def example(name):
    return example_entry(name).data


def mid_months(months, year=2020):
    """Month 13 is January of the next year."""
    return tuple(date(year + (month - 1) // 12, (month - 1) % 12 + 1, 15) for month in months)


def classes(counts, *, width=2.0, start=0.0, dates=(None,), unit="cm", **details):
    """A single column of counts is repeated on every date."""
    counts = np.asarray(counts, float)
    counts = np.tile(counts[:, None], len(dates)) if counts.ndim == 1 else counts
    mids = start + width * (np.arange(len(counts)) + 0.5)
    return LengthFrequency(mid_lengths=mids, class_width=width, dates=dates, counts=counts, unit=unit, **details)


def steady(*, z=1.5, l50=12, animals=2000, **details):
    """The expected catch of a steady stock with L∞ 50 cm and K 0.6, in whole animals and classes of 2 cm up to 48."""
    edges = np.arange(0, 49, 2)
    shares = -np.diff((1 - edges / 50) ** (z / 0.6)) / (1 + np.exp(-0.7 * (edges[1:] - 1 - l50)))
    return classes(np.round(animals * shares / shares.sum()), **details)


def modes(*means, sd=2.0, animals=300):
    """Whole animals in 50 classes of 1 cm, with this many about each mean."""
    mids = np.arange(50) + 0.5
    return np.round(sum(animals * np.exp(-0.5 * ((mids - mean) / sd) ** 2) / (sd * 2.5066) for mean in means))


def one_cohort(*, decline):
    """A cohort grows through a year of samples, whose sizes fall at this yearly rate."""
    ages = 0.4 + np.arange(12) / 12
    counts = [modes(45 * -np.expm1(-1.5 * age), animals=600 * np.exp(-decline * (age - 0.4))) for age in ages]
    return classes(np.transpose(counts), width=1, dates=mid_months(MONTHS))


def measured(lengths, *, sexes=-1, samples=0, dates=(None,), width=1.0):
    """Single animals. Sex 0 is female, 1 male and -1 unknown."""
    lengths, sexes, samples = np.broadcast_arrays(lengths, sexes, samples)
    counts = np.zeros((int(lengths.max() // width) + 1, len(dates)))
    np.add.at(counts, ((lengths // width).astype(int), samples), 1)
    animals = Animals(sample=samples, length=lengths, count=np.ones(len(lengths)), sex=sexes, sex_names=("F", "M"))
    return classes(counts, width=width, dates=dates, animals=animals)


def scaled(data, factors):
    """By one factor, or one for each sample."""
    return replace(data, counts=data.counts * np.asarray(factors), animals=None)


def with_count(data, length, count):
    return replace(data, counts=np.where(data.mid_lengths[:, None] == length, count, data.counts))


def with_cell(values, row, value):
    changed = np.array(values, float)
    changed[row] = value
    return changed


def zigzag(count):
    """Errors of +1 and -1 in turn: scatter that owes nothing to a seed."""
    return (-1.0) ** np.arange(count)
