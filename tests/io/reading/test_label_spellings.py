from fisatpy.io import ReadOptions, read


def read_text(tmp_path, text, **options):
    (path := tmp_path / "table.csv").write_text(text)
    return read(path, ReadOptions(**options))


def test_studies_lose_their_total_and_have_one_spelling_of_a_region(tmp_path):
    rows = "A,North,30,0.5\nB,NORTH,32,0.6\nC,North.,31,0.4\nD,South,28,0.7\nTotal,,121,2.2\n"
    found = read_text(tmp_path, "Study,Region,Linf (cm),K\n" + rows)
    assert list(found.dataset.linf) == [30, 32, 31, 28]
    assert found.dataset.region == ("North", "North", "North", "South")
    assert [notice.code for notice in found.notices] == ["rows-skipped"]


def test_j_is_male_only_beside_b(tmp_path):
    def males(labels):
        rows = "".join(f"2022-03-18,{label},{10 + number}\n" for number, label in enumerate(labels * 4))
        return read_text(tmp_path, "Tanggal,Jenis kelamin,Panjang (cm)\n" + rows, sex="M").dataset.total

    assert (males("JJB"), males("JJMF")) == (8, 4)
