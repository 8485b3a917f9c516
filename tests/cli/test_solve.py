import json

import pytest

import mtrlab
from mtrlab.cli import main


@pytest.fixture
def file(tmp_path):
    mtrlab.write(mtrlab.examples.hwf_loses(), path := tmp_path / "grid.csv")
    return str(path)


def test_solve_prints_the_frame_the_bound_and_the_bottleneck(file, capsys):
    assert main(["solve", file]) == 0
    out = capsys.readouterr().out
    assert all(x in out for x in ("18 slots, proven optimal", "Lower bound: 18", "= 18 slots"))


def test_json_holds_a_valid_frame(file, capsys):
    assert main(["solve", file, "--method", "hwf", "--json"]) == 0
    got = json.loads(capsys.readouterr().out)
    assert (got["length"], got["lower_bound"], got["is_optimal"]) == (20, 18, False)
    phases = [(phase["links"], phase["duration"]) for phase in got["phases"]]
    assert mtrlab.violations(mtrlab.read(file), phases) == []


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [("a,a,1\na,b,x", [], "Row 2"), ("a,a,1\na,b,1", ["--method", "best"], "Unknown method")],
)
def test_an_error_is_one_line(text, options, message, tmp_path, capsys):
    (path := tmp_path / "t.csv").write_text(text)
    assert main(["solve", str(path), *options]) == 1
    out, err = capsys.readouterr()
    assert not out and err.count("\n") == 1 and message in err


def test_options_settle_a_table(tmp_path, capsys):
    (path := tmp_path / "t.csv").write_text("one,two,Mon,Tue\na,b,3,4\nb,c,1,2")
    assert main(["solve", str(path)]) == 1
    assert main(["solve", str(path), "--source=two", "--target=1", "--demand=Tue"]) == 0
    out = capsys.readouterr().out
    assert "4 slots: b→a" in out and "2 links" in out
    assert main(["solve", str(path), "--demand=3", "--both-ways"]) == 0
    assert "4 links" in capsys.readouterr().out


def test_a_name_cannot_steer_the_terminal(tmp_path, capsys):
    (path := tmp_path / "t.csv").write_text("\x1b[2Ja,b,1")
    assert main(["solve", str(path)]) == 0
    assert "\\x1b[2Ja→b" in capsys.readouterr().out
