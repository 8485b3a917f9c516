import csv
import io
import os
import random
import re
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

import mtrlab
from mtrlab import MtrError, MtrWarning, Network, examples, figures
from mtrlab.files.exports import python_code, schedule_csv
from mtrlab.files.reading import parse
from mtrlab.files.writing import WRITERS, encode

NAMES = [
    "<b>x</b>",
    "=1+1",
    "a_b%",
    '"); x',
    "NA",
    "007",
    "# 1",
    "'a",
    "a,b;c",
    "Łódź 村",
    "-",
    "&amp;",
]
NAMES += ["source", "target", "{a}", "\\end", "1.0", "a;=1+1", "Total", "#NA", "x->y", "[0"]


def awkward(seed):
    rng = random.Random(seed)
    nodes = rng.sample(NAMES, 6) if seed % 3 else rng.sample(range(-3, 9), rng.randint(2, 5))
    values = 0, 1, 7, 1.234, 1e-7, 0.1 + 0.5, 10**9
    demands = {(a, b): rng.choice(values) for a in nodes for b in nodes if a != b}
    demands = dict(rng.sample(list(demands.items()), rng.randint(1, len(nodes))))
    return Network(demands, nodes, {v: (rng.random(), -rng.random()) for v in nodes[1:]}, "Río")


@pytest.mark.parametrize("suffix", WRITERS)
def test_every_format_keeps_names_and_demands(suffix, tmp_path):
    for net in map(awkward, range(40)):
        mtrlab.write(net, path := tmp_path / f"net{suffix}")
        back, notes = parse(path.read_bytes(), path.name)
        assert (back.demands, set(back.nodes), notes) == (net.demands, set(net.nodes), [])
        if suffix in (".json", ".graphml", ".gml"):
            assert (back.nodes, back.positions, back.name) == (net.nodes, net.positions, net.name)
        assert suffix != ".json" or back == net


def test_a_file_of_version_1_opens_whole():
    net = mtrlab.read(Path(__file__).with_name("version_1.json"))
    positions = {1: (0.1, -2), "1": (3, 4.5)}
    assert net == Network({("1", 1): 2.5, (1, "1"): 0}, ["alone", 1, "1"], positions)
    assert net.name == "Peña"


@pytest.mark.parametrize("suffix", WRITERS)
def test_a_mangled_file_gives_a_network_or_one_clear_line(suffix):
    rng, refused = random.Random(0), 0
    for seed in range(250):
        data = bytearray(encode(awkward(seed % 5), suffix))
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(data) + 1)
            junk = [b"", rng.randbytes(2), b"null", b"[]", b"{}", b'"', b"\n", b"1e999", data[:9]]
            data[at : at + rng.choice([0, 1, 4, 30])] = rng.choice(junk)
        try:
            assert isinstance(parse(bytes(data), f"t{suffix}")[0], Network)
        except MtrError as error:
            refused += 1
            assert str(error).startswith(f"t{suffix}: ") and "\n" not in str(error)
    assert refused > 25


def test_read_warns_and_names_a_missing_file(tmp_path):
    with pytest.raises(MtrError, match=r"t\.csv: No such file"):
        mtrlab.read(path := tmp_path / "t.csv")
    path.write_text("a,a,1\nb,b,1\na,b,1\n")
    with pytest.warns(MtrWarning, match="t.csv: Self-loops") as caught:
        mtrlab.read(path)
    assert len(caught) == 1 and caught[0].filename == __file__


def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "net.csv").write_text("old")
    with pytest.raises(MtrError, match="cannot keep the name '1'"):
        mtrlab.write(Network({(1, "1"): 1}), path)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(MtrError, match="No space left"):
        mtrlab.write(examples.four_node(), path)
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("suffix", [".csv", ".tsv"])
def test_no_separator_starts_a_formula_inside_a_name(suffix):
    names = ["a;=1+1", "b,+1", 'c; "@x', "d|-2"]
    net = Network(dict.fromkeys(pairwise(names), 1))
    for data in encode(net, suffix), schedule_csv(net, mtrlab.solve(net)):
        cells = re.split(r"[;,|\t\n]", data.decode("utf-8-sig"))
        assert not any(cell.lstrip(' "').startswith(("=", "+", "-", "@")) for cell in cells)
    assert parse(encode(net, suffix), f"t{suffix}")[0] == net


def test_names_stay_text_in_every_export():
    net = Network({(NAMES[k], NAMES[k + 1]): 2 for k in range(3)}, name='"""')
    exec(python_code(net), scope := {})
    assert scope["net"] == net and scope["net"].name == net.name
    drawn = ElementTree.fromstring(figures.svg(net, net.links[:1]))
    assert {*net.nodes, "2"} == {x.text for x in drawn if x.tag.endswith("text")}
    assert r"{a\_b\%}" in figures.tikz(net) and r"{{\ttfamily\char34}); x}" in figures.tikz(net)
    sheet = openpyxl.load_workbook(io.BytesIO(encode(net, ".xlsx"))).active
    assert (sheet["B2"].value, sheet["B2"].data_type) == ("=1+1", "s")
    rows = list(csv.reader(io.StringIO(schedule_csv(net, mtrlab.solve(net)).decode())))
    assert rows[1] == ["1", "0", "2", "<b>x</b>", "'=1+1"] and rows[-1][:2] == ["2", "2"]


def test_a_full_disk_is_a_plain_error_and_keeps_the_old_workbook(tmp_path, monkeypatch):
    path = tmp_path / "mesh.xlsx"
    mtrlab.write(mtrlab.examples.ring(3), path)

    def full(*arguments, **options):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("openpyxl.worksheet._writer.NamedTemporaryFile", full)
    with pytest.raises(mtrlab.MtrError, match=r"Cannot write .*mesh.xlsx: No space left on device"):
        mtrlab.write(mtrlab.examples.ring(4), path)
    assert len(mtrlab.read(path).nodes) == 3
