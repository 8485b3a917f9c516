"""Voilà's server, changed to open on one lesson. Without these hooks it lists the folder."""

import threading
import webbrowser
from html import escape
from pathlib import Path
from urllib.parse import quote

from tornado.web import RedirectHandler
from voila.app import Voila


class Lecture(Voila):
    """Serves a whole folder, so that the links between lessons work, but starts on one."""

    lesson = ""

    def init_handlers(self) -> list[tuple[object, ...]]:
        """Voilà's routes, after one that sends the front page on to the lesson."""
        start = {"url": f"{self.base_url}voila/render/{quote(self.lesson)}", "permanent": False}
        return [(self.server_url, RedirectHandler, start), *super().init_handlers()]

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
