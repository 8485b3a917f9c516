"""The lessons as slides, through Voilà. Their template is in jupyter/voila/."""

import mimetypes
import threading
import webbrowser
from collections.abc import Sequence
from html import escape
from pathlib import Path
from urllib.parse import quote

from tornado.web import RedirectHandler
from voila.app import Voila

from mtrlab.cli.launching import add_settings, with_overrides

ABANDONED_SECONDS = 600


class Lecture(Voila):
    """Serves a whole folder, so that the links between lessons work, but starts on one."""

    lesson = ""

    def init_handlers(self) -> list[tuple[object, ...]]:
        """Voilà's routes, after one that sends the front page on to the lesson."""
        start = {"url": f"{self.base_url}voila/render/{quote(self.lesson)}", "permanent": False}
        return [(self.server_url, RedirectHandler, start), *super().init_handlers()]

    def launch_browser(self) -> None:
        """Voilà's leaves out the token. A private file keeps it off the browser's command line."""
        url = escape(f"{self.connection_url}?token={quote(self.identity_provider.token)}")
        page = Path(self.connection_dir, "open.html")
        page.write_text(f'<meta http-equiv="refresh" content="0; url={url}">')
        threading.Thread(target=webbrowser.open, args=[page.as_uri()], daemon=True).start()


def present(notebook: Path, extra: Sequence[str]) -> None:
    """Serve the notebook's folder until Ctrl-C. `extra` holds the reader's options for Voilà."""
    add_settings("JUPYTER_PATH")
    # Windows' registry may call these plain text, which a browser refuses to use.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    options = ["--Voila.ip=127.0.0.1", "--Voila.auto_token=True", "--template=mtrlab"]
    # For a page that crashed before it could stop its kernel. One that is open is never culled.
    options.append(f"--MappingKernelManager.cull_idle_timeout={ABANDONED_SECONDS}")
    app = Lecture.instance()
    app.lesson = notebook.name
    app.initialize([str(notebook.resolve().parent), *with_overrides(options, extra)])
    app.start()
