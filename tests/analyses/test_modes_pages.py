from dataclasses import replace

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.analyses import run


def changes(finished, label):
    (action,) = (each for each in finished.report.actions if each.label == label)
    return action.changes


def codes(finished):
    return {notice.code for notice in finished.report.notices}


def test_links_to_a_mode_that_moved_are_dropped_aloud(fish):
    modes = [1, 15, 1, 2, 17, 1, 3, 19, 1]
    links = [1, 15, 1, 2, 17, 1, 3, 19, 1]
    assert run("link-means", fish, modes=modes, links=links).values["increments"] == 2
    assert run("link-means", fish, modes=[2, 8, 1, *modes], links=links).values["increments"] == 2
    moved = run("link-means", fish, modes=[*modes[:7], 20, 1], links=links)
    assert moved.values["increments"] == 1
    assert "links-lost" in codes(moved)


@pytest.mark.parametrize(("page", "label"), [("link-means", "Link these modes"), ("normsep", "Refine by NORMSEP")])
def test_modes_found_in_other_data_are_not_used(fish, page, label):
    handed = changes(run("bhattacharya", fish), label)
    assert "modes-outdated" not in codes(run(page, fish, **handed))
    other = replace(fish, counts=fish.counts[:, ::-1])
    outdated = run(page, other, **handed)
    assert "modes-outdated" in codes(outdated)
    assert outdated.values == run(page, other).values


def test_each_sample_keeps_its_runs(fish):
    first = changes(run("bhattacharya", fish, sample=1), "Start from the first")
    both = changes(run("bhattacharya", fish, sample=2, **first), "Start from the first")
    assert [run("bhattacharya", fish, sample=n, **both).values["components"] for n in (1, 2)] == [1, 1]
    assert run("bhattacharya", fish, sample=3, **both).values == run("bhattacharya", fish, sample=3).values


@pytest.mark.parametrize("runs", [(1, 2), (99, 10, 20), (1.5, 10, 20)])
def test_a_malformed_list_is_refused(fish, runs):
    with pytest.raises(InputError, match="groups of three"):
        run("bhattacharya", fish, runs=runs)


def test_one_sample_cannot_be_linked(fish):
    with pytest.raises(InputError, match="two dated samples"):
        run("link-means", fish.select_samples([0]))


def test_a_run_that_is_no_straight_line_is_reported(fish):
    lengths = fish.mid_lengths
    bell = 1000 * np.exp(-(((lengths - lengths.mean()) / (6 * fish.class_width)) ** 2) / 2)
    runs = [1, lengths[len(lengths) // 2 - 4], lengths[len(lengths) // 2 + 4]]
    for ripple, is_crooked in ((0, False), (0.3, True)):
        counts = bell * (1 + ripple * (-1) ** np.arange(len(lengths)))
        data = replace(fish, counts=counts[:, None], dates=fish.dates[:1], animals=None)
        assert ("crooked-run" in codes(run("bhattacharya", data, runs=runs))) == is_crooked
