"""The addresses in links, and the files that hold edits. The browser tests work the rest."""

from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest

import mtrlab
from mtrlab import MtrError, examples
from mtrlab.files.packed import unpack
from mtrlab.panels.keeping import edits, links, notebook

NET = examples.four_node()
HOST = "http://127.0.0.1:8000"


@pytest.mark.parametrize(
    ("address", "opens"),
    [
        ("", "/voila/render"),
        ("/?token=secret", "/voila/render"),
        ("/lab?token=secret#secret", "/voila/render"),
        ("/lab/workspaces/auto-x/tree/my%20course/a.ipynb", "/voila/render/my%20course"),
        ("/base/voila/render/lab/a.ipynb?theme=dark", "/base/voila/render/lab"),
        ("/base/notebooks/course/a.ipynb", "/base/voila/render/course"),
        ("/user/lab/lab/tree/course/", "/hub/user-redirect/voila/render/course"),
        ("/j/user/ann/second/doc/tree/a.ipynb", "/j/hub/user-redirect/voila/render"),
        ("/hub/user-redirect/lab/tree/course/a.ipynb", "/hub/user-redirect/voila/render/course"),
    ],
)
def test_any_page_of_the_course_names_its_server(address, opens):
    link = links.link_to(HOST.replace("//", "//me:secret@") + address, "1 é.ipynb", "p-1", NET)
    assert link.partition("?")[0] == f"{HOST}{opens}/1%20%C3%A9.ipynb" and "secret" not in link
    name, place, packed = links.contents(f" {link[:70]}\n{link[70:]} ")
    assert (name, place, unpack(packed)) == ("1 é.ipynb", "p-1", NET)


@pytest.mark.parametrize(
    ("query", "folder"),
    [
        ("", "/notebooks"),
        ("?urlpath=lab/tree/course/00_start.ipynb", "/course"),
        ("?urlpath=%2Fvoila%2Frender%2Fa.ipynb%3Ftheme%3Ddark", ""),
        ("?labpath=course%2Fa.ipynb", "/course"),
    ],
)
def test_a_binder_link_carries_the_page_inside_it(query, folder):
    link = links.link_to(f"{HOST}/v2/gh/a/b/main{query}", "1.ipynb", "p-1", NET)
    assert link.startswith(f"{HOST}/v2/gh/a/b/main?")
    [page] = parse_qs(urlsplit(link).query)["urlpath"]
    assert page.startswith(f"voila/render{folder}/1.ipynb?")
    assert unpack(links.contents(link)[2]) == NET


@pytest.mark.parametrize("address", ["", "javascript:alert(1)", "http://[", "127.0.0.1:8888"])
def test_only_a_web_address_will_do(address):
    with pytest.raises(MtrError, match="not a web address"):
        links.link_to(address, "a.ipynb", "p", NET)


def test_places_and_file_names_never_change(tmp_path):
    """Readers' kept edits and links depend on them."""
    file = tmp_path / "a.ipynb"
    place = notebook.place_of("1: what 2P loses", "c812fe4e", 1)
    assert place == "1-what-2p-loses-94773742"
    assert edits.file_of(file, place, NET).relative_to(tmp_path) == Path(
        "mtrlab-edits/a/1-what-2p-loses-94773742-58047ea7.json"
    )


def test_an_edit_is_for_one_starting_network(tmp_path):
    file = edits.file_of(tmp_path / "a.ipynb", "p", NET)
    edits.store(file, examples.ring(5))
    assert edits.load(file) == mtrlab.read(file) == examples.ring(5)
    assert edits.load(edits.file_of(tmp_path / "a.ipynb", "p", examples.ring(4))) is None
    edits.store(file, None)
    assert edits.load(file) is None


def test_save_as_copies_the_edits_and_a_copy_has_none(tmp_path):
    first, second, third = (tmp_path / f"{name}.ipynb" for name in "abc")
    for file in first, second, third:
        file.touch()
    edits.store(edits.file_of(first, "p", NET), examples.ring(5))
    edits.carry_over(first, second)
    found = [edits.load(edits.file_of(file, "p", NET)) for file in (first, second, third)]
    assert found == [examples.ring(5), examples.ring(5), None]


@pytest.mark.parametrize(
    "make",
    [
        lambda: mtrlab.panels.Step("4: far apart"),
        lambda: mtrlab.panels.FourNode(examples.ring(5), tab="Compare"),
        lambda: mtrlab.panels.Bipartite(),
    ],
)
def test_shared_code_makes_the_same_panel(make):
    panel = make()
    panel._share.open()
    *making, call = panel._share.sheet.state["code"].splitlines()
    exec("\n".join(making), names := {})
    again = eval(call, names)
    assert (type(again), again.network) == (type(panel), panel.network)
    assert again._title() == panel._title()
