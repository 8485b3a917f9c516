"""A line between the browser and a server, both on loopback, that a test can cut."""

import asyncio
import copy
import threading
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit


class Relay:
    """`server` is the same server, reached through this line."""

    def __init__(self, server):
        self.requests = []  # the first line of each
        self._port = urlsplit(server.base).port
        self._line = "up"
        self._open = {}  # each connection's end at the browser, and whether it is a WebSocket
        self._stalled = set()
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        self._listener = self._run(asyncio.start_server(self._connect, "127.0.0.1", 0))
        self.server = copy.copy(server)
        self.server.base = f"http://127.0.0.1:{self._listener.sockets[0].getsockname()[1]}"

    def close(self):
        """Close every connection, and each new one."""
        self._line = "closed"
        for browser in list(self._open):
            self._loop.call_soon_threadsafe(browser.transport.abort)

    def stall(self):
        """Lose all that is sent, without a word to either end."""
        self._line = "stalled"
        self._stalled.update(list(self._open))

    def stall_sockets(self):
        """As a router that has forgotten the open WebSockets. New connections work."""
        self._stalled.update(end for end, is_socket in list(self._open.items()) if is_socket)

    def mend(self):
        self._line = "up"
        for browser in list(self._stalled):
            self._loop.call_soon_threadsafe(browser.transport.abort)

    def stop(self):
        self._run(self._finish())
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()

    def _run(self, work):
        return asyncio.run_coroutine_threadsafe(work, self._loop).result(30)

    async def _connect(self, from_browser, browser):
        if self._line == "closed":
            browser.transport.abort()
            return
        if self._line == "stalled":
            self._stalled.add(browser)
        self._open[browser] = False
        from_server, server = await asyncio.open_connection("127.0.0.1", self._port)
        await asyncio.gather(
            self._pass_on(from_browser, server, browser),
            self._pass_on(from_server, browser, browser),
        )
        del self._open[browser]

    async def _pass_on(self, source, target, browser):
        with suppress(OSError):
            while data := await source.read(65536):
                if data.startswith(b"GET "):
                    self.requests.append(data.split(b"\r\n")[0].decode())
                    self._open[browser] = b"/channels?" in data
                if browser not in self._stalled:
                    target.write(data)
                    await target.drain()
        target.close()

    async def _finish(self):
        self._listener.close()
        self.close()
        while self._open:
            await asyncio.sleep(0.05)


@contextmanager
def relay_to(server):
    relay = Relay(server)
    try:
        yield relay
    finally:
        relay.stop()
