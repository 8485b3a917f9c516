import pytest

from mtrlab import cli, course


def test_a_lesson_is_found_by_number_or_name(tmp_path, capsys):
    for name in "1", "01", "four-node", "FourNode", "01_four_node.ipynb":
        assert course.find_lesson(tmp_path, name) == tmp_path / "01_four_node.ipynb"
    assert cli.main(["lecture", "ninth", "--dir", str(tmp_path)]) == 1
    assert "Unknown lesson 'ninth'" in capsys.readouterr().err


@pytest.mark.parametrize(
    "content",
    [b"", b"\xff", b"[]", b"{}", b'{"metadata": {"mtrlab": {"edition": "x"}}}', b"[" * 10**5],
    ids=len,
)
def test_a_damaged_copy_is_not_called_older(tmp_path, content):
    copy = tmp_path / course.notebooks()[0].name
    copy.write_bytes(content)
    assert not course.is_outdated(copy)
