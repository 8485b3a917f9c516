"""Voilà's server, changed to open on one lesson and to outlive a restart."""

import hmac
import os
import re
import threading
import time
import webbrowser
from contextlib import suppress
from html import escape
from pathlib import Path
from urllib.parse import quote

import traitlets
from jupyter_core.paths import jupyter_runtime_dir, secure_write
from jupyter_server.base.handlers import APIHandler
from tornado.web import RedirectHandler, authenticated
from voila.app import Voila

LOGIN_SECONDS = 6 * 3600  # after the last start, for which a browser's login outlives the server
KEY_BYTES = 32


class Lecture(Voila):
    """Serves a whole folder, so that the links between lessons work, but starts on one."""

    lesson = ""

    def init_handlers(self) -> list[tuple[object, ...]]:
        """Voilà's routes, after one that sends the front page on to the lesson."""
        address = f"{self.base_url}voila/render/{quote(self.lesson)}#resume"  # see place.js
        return [
            (self.server_url, RedirectHandler, {"url": address, "permanent": False}),
            (rf"{self.server_url}api/contents/(.+\.ipynb)", Title),
            *super().init_handlers(),
        ]

    @traitlets.default("cookie_secret")
    def _lasting_secret(self) -> bytes:
        """A browser that gave the last run's token stays logged in, as it does in JupyterLab.

        Another folder, or another token of the lecturer's own choice, needs a new login.
        """
        login = self.identity_provider
        chosen_token = login.token if login.token and not login.token_generated else ""
        return hmac.digest(_recent_key(), os.fsencode(f"{self.root_dir} {chosen_token}"), "sha256")

    def launch_browser(self) -> None:
        """Voilà's leaves out the token. A private file keeps it off the browser's command line."""
        try:
            url = escape(f"{self.connection_url}?token={quote(self.identity_provider.token)}")
            page = Path(self.connection_dir, "open.html")
        except AttributeError:
            super().launch_browser()
            return
        page.write_text(f'<meta http-equiv="refresh" content="0; url={url}">')
        threading.Thread(target=webbrowser.open, args=[page.as_uri()], daemon=True).start()


def _recent_key() -> bytes:
    """Random bytes, which only this user can read. If they cannot be kept, they serve one run."""
    file = Path(jupyter_runtime_dir(), "mtrlab_cookie_secret")
    key = b""
    with suppress(OSError):
        if time.time() - file.stat().st_mtime < LOGIN_SECONDS:
            key = file.read_bytes()
    if len(key) != KEY_BYTES:
        key = os.urandom(KEY_BYTES)
    with suppress(OSError, RuntimeError):  # the second says that others could read the file
        file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with secure_write(str(file), binary=True) as stream:
            stream.write(key)
    return key


class Title(APIHandler):
    """Answers the overview as a Jupyter server would, but gives away only a lesson's title."""

    @authenticated
    def get(self, path: str) -> None:
        """A notebook whose cells are the first-level headings of the real one."""
        cells = self.contents_manager.get(path, type="notebook")["content"].cells
        text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
        titles = re.findall("^# .+", text, re.MULTILINE)
        headings = [{"cell_type": "markdown", "source": title} for title in titles]
        self.finish({"content": {"cells": headings}})
