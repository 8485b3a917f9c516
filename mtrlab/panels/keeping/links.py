"""A link to one panel's slide, with a network: …/voila/render/NOTEBOOK?step=PLACE&net=LETTERS.

They are in the query, and not after a #, as only that survives a login page.
"""

import os
import re
from urllib.parse import parse_qs, quote, unquote, urlencode, urlsplit

from mtrlab.errors import MtrError
from mtrlab.files.packed import DAMAGED, pack
from mtrlab.model.network import Network

# Where a server's own address ends, and the path of a file on it begins.
VIEW = re.compile(r"/(voila/(render|tree)|(lab|doc)(/workspaces/[^/]+)?(/tree)?|tree)(?=/|$)")
ONE_USER = re.compile(r"/user/[^/]+(?:/[^/]+)?$")  # on JupyterHub, with any server's name
BINDER = re.compile(r"/v2/[a-z]+/")


def binder_launch() -> str:
    """The link that started this server, if it is one of Binder's, and otherwise nothing."""
    host = os.environ.get("BINDER_LAUNCH_HOST", "")
    request = os.environ.get("BINDER_REQUEST", "")
    if not host or not request:
        return ""
    return f"{host.rstrip('/')}/{request.partition('?')[0].lstrip('/')}"


def link_to(address: str, notebook: str, place: str, net: Network) -> str:
    """`address` is that of any page of the course on the server. No token in it is passed on.

    >>> on_a_hub = "http://127.0.0.1:8000/user/ann/lab/tree/a/b.ipynb?token=x"
    >>> link_to(on_a_hub, "c.ipynb", "p", Network({(1, 2): 3})).partition("?")[0]
    'http://127.0.0.1:8000/hub/user-redirect/voila/render/a/c.ipynb'
    """
    origin, path, query = _parts(address)
    details = urlencode({"template": "mtrlab", "step": place, "net": pack(net)})
    if BINDER.search(path):
        opens = query.get("urlpath") or query.get("labpath") or "notebooks"
        folder = _base_and_folder("/" + opens.partition("?")[0].lstrip("/"), is_bare_folder=True)[1]
        page = f"voila/render{folder}/{quote(notebook)}?{details}"
        return f"{origin}{path}?{urlencode({'urlpath': page})}"
    base, folder = _base_and_folder(path, is_bare_folder=False)
    base = ONE_USER.sub("/hub/user-redirect", base)  # each student's own server
    return f"{origin}{base}/voila/render{folder}/{quote(notebook)}?{details}"


def contents(link: str) -> tuple[str, str, str]:
    """The notebook's name, the place and the packed network that a link holds."""
    _, path, query = _parts("".join(link.split()))  # mail breaks long lines
    if "urlpath" in query:
        _, path, query = _parts(f"http://binder/{query['urlpath']}")
    if "step" not in query or "net" not in query:
        raise MtrError(DAMAGED)
    return unquote(path).rpartition("/")[2], query["step"], query["net"]


def _parts(address: str) -> tuple[str, str, dict[str, str]]:
    try:
        url = urlsplit(address.strip())
    except ValueError:
        url = urlsplit("")
    if url.scheme not in ("http", "https") or not url.hostname:
        raise MtrError("That is not a web address. It should start with http:// or https://.")
    host = url.netloc.rpartition("@")[2]  # without any password
    query = {name: values[0] for name, values in parse_qs(url.query).items()}
    return f"{url.scheme}://{host}", quote(url.path.rstrip("/"), safe="/%@:+~"), query


def _base_and_folder(path: str, is_bare_folder: bool) -> tuple[str, str]:
    """`is_bare_folder` says what a path is that names no view: a folder, or else the server's."""
    is_notebook = path.endswith(".ipynb")
    path = re.sub(r"/[^/]*\.ipynb$", "", path.rstrip("/"))
    user = re.search(r"/user/[^/]+", path)  # who may be called lab
    view = VIEW.search(path, user.end() if user else 0)
    if view:
        return path[: view.start()], path[view.end() :]
    if is_bare_folder:
        return "", path
    if is_notebook:  # in Jupyter Notebook
        base, _, folder = path.partition("/notebooks")
        return base, folder
    return path, ""
