"""plotly.js, made ready to send to a page."""

import gzip
import re
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from importlib.resources import files

# The bundle ends by setting up some fifty types of trace: `register([a(),b(),…])`.
REGISTER_ALL = re.compile(rb"\.register\(\[((?:[\w$]+\(\),?){30,})\]\)")


@cache
def compressed_library() -> Future[bytes]:
    """The first call starts the work in the background, while the page is still being built."""
    executor = ThreadPoolExecutor(1)
    future = executor.submit(_compress)
    executor.shutdown(wait=False)
    return future


def with_trace_types_put_off(bundle: bytes) -> bytes:
    """The bundle, changed to leave each type of trace for trace_types.js to set up when needed.

    Maps and 3D take most of plotly's starting time, and the course uses neither. A bundle that is
    not laid out as expected stays as it is, and merely starts more slowly.
    """
    return REGISTER_ALL.sub(
        lambda match: b".pendingTraceTypes=[" + match[1].replace(b"()", b"") + b"]", bundle, 1
    )


def _bundle() -> bytes:
    file = files("plotly") / "package_data" / "plotly.min.js"
    if file.is_file():
        return file.read_bytes()
    from plotly.offline import get_plotlyjs  # the public way, which is slow to import

    return get_plotlyjs().encode()


def _compress() -> bytes:
    return gzip.compress(with_trace_types_put_off(_bundle()), 5)
