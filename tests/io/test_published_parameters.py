import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.data import PublishedParameters
from fisatpy.io import SavedProject, load_project, read, save_project
from fisatpy.io._cells import cells_for
from fisatpy.io._export import write_dataset
from fisatpy.project import Entry, Project

NAN = np.nan
TABLE = PublishedParameters(
    study=["Study 1, 2001", "=2", "2003"], species=["A", "B", ""], region=["N", "S", "N"], sex=["F", "", "all"],
    measure=["total", "", "other"], linf=[215, 44.125, NAN], k=[1.2, NAN, NAN], t0=[-0.1, 0, NAN], winf=[80, NAN, 9],
    a=[1e-5, NAN, NAN], b=[3, NAN, NAN], m=[2, 1, 3], z=[4, 1, 5], f=[2, 0, 2], lc=[90, NAN, 9], lm=[120, NAN, 12],
    lr=[50, NAN, 5], tr=[0.2, NAN, NAN], tc=[0.4, NAN, NAN], extras={"Temperature": [27, NAN, 20]},
    unit="mm", length_type="carapace",
)  # fmt: skip


@pytest.fixture
def imported(tmp_path):
    def from_text(text):
        (tmp_path / "t.csv").write_text(text, encoding="utf-8")
        return read(tmp_path / "t.csv").dataset

    return from_text


@pytest.mark.parametrize("name", ["t.csv", "t.xlsx"])
def test_an_export_reads_back_unchanged(tmp_path, name):
    assert write_dataset(tmp_path / name, TABLE) == ()
    assert read(tmp_path / name).dataset == TABLE


def test_words_survive_the_project_file_and_the_grid(tmp_path):
    save_project(tmp_path / "p.fisat", SavedProject(Project().added(Entry("t", TABLE))))
    assert load_project(tmp_path / "p.fisat").project.entries[0].data == TABLE
    assert cells_for(TABLE).dataset(cells_for(TABLE).rows()) == TABLE


def test_a_table_can_be_typed():
    cells = cells_for(PublishedParameters)
    typed = cells.dataset([cells.headings, ("Study 1", "", "", "", "Carapaça", "40", "1.5")])
    assert typed == PublishedParameters(study=["Study 1"], measure=["carapace"], linf=[40], k=[1.5])
    with pytest.raises(InputError, match="Row 2: The kind of length"):
        cells.dataset([cells.headings, ("", "", "", "", "wing", "40")])


@pytest.mark.parametrize("header", ["L∞", "Linf", "Loo", "L inf (cm)", "CT∞", "CTinf", "Longueur asymptotique"])
def test_headers_and_gaps(imported, header):
    data = imported(
        f"Região;Specie;{header};k (ano-1);L50;Autor\nS;A;20,5;1,1;;E1\nN;B;;;12;E2\nMédia;;20,5;;;\nFonte: x"
    )
    assert (data.region, data.species, data.study) == (("S", "N"), ("A", "B"), ("E1", "E2"))
    np.testing.assert_equal([data.linf, data.k, data.lm], [[20.5, NAN], [1.1, NAN], [NAN, 12]])
    assert data.length_type == ("total" if header.startswith("CT") else None)


def test_mixed_units_keep_the_same_animals(imported):
    data = imported("Linf,Unit,K (month-1),a,b\n200,mm,0.1,0.00001,3\n20,cm,0.1,0.01,3\n")
    assert data.unit == "cm"
    np.testing.assert_allclose([data.linf, data.k, data.a], [[20, 20], [1.2, 1.2], [0.01, 0.01]])
    with pytest.raises(InputError, match="A4"):
        imported("Linf,Unit,K\n200,mm,1\n20,cm,1\n30,,1\n")


def test_an_impossible_value_is_refused_by_its_row(imported):
    with pytest.raises(InputError, match=r"Row 3.*above zero"):
        imported("Linf,K\n20,1\n21,0\n")
