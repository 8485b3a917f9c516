import pytest

from mtrlab import cli, course


def test_a_lesson_is_found_by_number_or_name(tmp_path, capsys):
    course.copy_course(tmp_path)
    for name in "1", "01", "four-node", "FourNode", "01_four_node.ipynb":
        assert course.find_lesson(tmp_path, name) == tmp_path / "01_four_node.ipynb"
    assert cli.main(["lecture", "ninth", "--dir", str(tmp_path)]) == 1
    assert "Unknown lesson 'ninth'" in capsys.readouterr().err


def test_a_lesson_of_ones_own_takes_its_place_by_its_number(tmp_path):
    names = ["04_bipartite", "04b_mine", "9 more", "10_radios"]
    for name in *names, "04b_mine-Copy1", "talk":
        (tmp_path / f"{name}.ipynb").touch()
    assert [path.stem for path in course.lessons(tmp_path)] == names
    for wanted in "4b", "04B", "mine":
        assert course.find_lesson(tmp_path, wanted).stem == "04b_mine"
    assert course.find_lesson(tmp_path, "4").stem == "04_bipartite"


@pytest.mark.parametrize(
    "content",
    [b"", b"\xff", b"[]", b"{}", b'{"metadata": {"mtrlab": {"edition": "x"}}}', b"[" * 10**5],
    ids=len,
)
def test_a_damaged_copy_is_not_called_older(tmp_path, content):
    copy = tmp_path / course.notebooks()[0].name
    copy.write_bytes(content)
    assert not course.is_outdated(copy)
