"""Run methods on many random networks, and compare each with the proven optimum."""

import math
import threading
import time
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, Future
from itertools import islice
from typing import NotRequired, TypedDict

import numpy as np
import pandas as pd

from mtrlab.errors import MtrError, MtrWarning
from mtrlab.model.interference import NO_RIVALS, Conflicts, Rivals, as_rivals
from mtrlab.model.network import Network, as_network
from mtrlab.model.schedule import cost_penalty
from mtrlab.solvers import run_task, solver
from mtrlab.solvers.priorities import Backlog
from mtrlab.solvers.task import Method, Task, by_name
from mtrlab.validation import as_count, as_seconds

Maker = Callable[[np.random.Generator], Network]  # makes a network from a run's random numbers
Trial = tuple[int, Network, Rivals]  # a run, its network, and that network's extra conflicts


class Row(TypedDict):
    """How one method did on one run's network."""

    case: NotRequired[str]  # in a study, which of its sweeps the run belongs to
    run: int
    method: str
    length: float
    optimum: float  # NaN unless it is proven
    penalty: float  # in % of the optimum, and NaN when that is
    seconds: float
    proven: bool
    lower_bound: float
    link_degree: float  # how many others a link conflicts with, on average


# The table's columns, and the type that each has there.
COLUMNS = {
    "run": int,
    "method": str,
    "length": int,
    "optimum": float,
    "penalty": float,
    "seconds": float,
    "proven": bool,
    "lower_bound": int,
    "link_degree": float,
}
MAX_BATCH = 25  # runs; enough to hide the cost of sending them
MIN_BATCHES = 8  # so that even a short sweep is shared among the workers
MAX_WAITING = 256  # batches sent and not yet collected


def run(
    make_network: Maker,
    runs: int = 1000,
    methods: Sequence[Method] = ("hwf", "mdf"),
    seed: int = 0,
    executor: Executor | None = None,
    time_limit: float = 30,
    *,
    conflicts: Callable[[Network], Conflicts] | None = None,
) -> pd.DataFrame:
    """Try some methods on many random networks, and compare each with the optimum.

    - `make_network` takes a NumPy generator and returns a network. It is called once a run.
    - `methods` are names that `solve` knows, or priority rules or schedulers of your own.
    - `seed` decides every network: `network_of` gives any one of them again.
    - `executor`, such as a process pool or Dask's, shares out the runs. Apart from `seconds`,
      the table does not depend on it.
    - `time_limit` is in seconds, for each solve.
    - `conflicts` is a function that gives a network's extra conflicts, such as `close_beams`.
      The optimum and every method must then keep them.

    The table has a row for each run and method. Its columns are `run`, `method`, `length`,
    `optimum`, `penalty` (in % of the optimum), `seconds`, `proven`, `lower_bound` and
    `link_degree`. Where time ran out before a proof, `proven` is False and both `optimum` and
    `penalty` are NaN.

    >>> from mtrlab import examples
    >>> def ring(rng):
    ...     return examples.random_demands(examples.ring(6), seed=rng)
    >>> run(ring, runs=2, methods=["hwf", "mdf"])[["run", "method", "length", "optimum"]]
       run method  length  optimum
    0    0    hwf      17     17.0
    1    0    mdf      17     17.0
    2    1    hwf      17     17.0
    3    1    mdf      17     17.0
    """
    if not callable(make_network):
        raise MtrError(f"make_network must be a function of a generator, not {make_network!r}.")
    if conflicts is not None and not callable(conflicts):
        raise MtrError(
            "Each run has a network of its own, so conflicts must be a function of the network, "
            "as in conflicts=mtrlab.close_beams."
        )
    if executor is not None and not hasattr(executor, "submit"):
        raise MtrError(f"executor must be a concurrent.futures.Executor, not {executor!r}.")
    runs = as_count(runs, "runs")
    seed = as_count(seed, "seed")
    time_limit = as_seconds(time_limit)
    named = by_name(methods)
    for method in named.values():
        solver(method)  # refuses an unknown name before any work is done

    # Networks are made here, so a lambda works even where the executor cannot pickle one.
    trials = _trials(make_network, runs, seed, conflicts)
    if executor is None:
        return table(measure_batch(trials, named, time_limit))
    batch_size = max(1, min(MAX_BATCH, runs // MIN_BATCHES))
    return table(_share_out(executor, _batches(trials, batch_size), named, time_limit))


def _trials(
    make_network: Maker, runs: int, seed: int, conflicts: Callable[[Network], Conflicts] | None
) -> Iterator[Trial]:
    """What each run is given. If the network never changes, the caller is warned."""
    last_net = None
    repeats = 0
    for number in range(runs):
        net = network_of(make_network, number, seed)
        repeats += net == last_net
        last_net = net
        yield number, net, as_rivals(net, conflicts(net) if conflicts else ())
    if repeats == runs - 1 > 0:
        note = (
            f"All {runs:,} runs had the same network, so the confidence intervals say nothing "
            f"about other networks. Give the generator as the seed: random_network(8, seed=rng)."
        )
        warnings.warn(note, MtrWarning, stacklevel=1)


def network_of(make_network: Maker, run: int, seed: int = 0) -> Network:
    """The network of one run of a sweep, for a closer look at it.

    Give the `make_network` and `seed` that the sweep had, and a number from its `run` column.
    Each run has its own stream of random numbers, so the runs before it need not be repeated.

    >>> from mtrlab import examples, solve
    >>> def ring(rng):
    ...     return examples.random_demands(examples.ring(6), seed=rng)
    >>> net = network_of(ring, run=1)
    >>> solve(net, "hwf").length, solve(net).length
    (17, 17)
    """
    stream = np.random.SeedSequence(as_count(seed, "seed"), spawn_key=[as_count(run, "run")])
    return as_network(make_network(np.random.default_rng(stream)), "What make_network returns")


def measure(
    run: int,
    net: Network,
    methods: Mapping[str, Method],
    time_limit: float = 30,
    stop: threading.Event | None = None,
    rivals: Rivals = NO_RIVALS,
) -> list[Row]:
    """One run: find the network's optimum, and then time each method on it."""

    def new_task() -> Task:  # each solve has the whole time limit
        return Task(net, time_limit=time_limit, rivals=rivals, stop=stop or threading.Event())

    best = run_task(new_task())
    optimum = best.length if best.is_optimal else math.nan
    link_degree = _mean_link_degree(net, rivals)
    rows = []
    for name, method in methods.items():
        start = time.perf_counter()
        try:
            length = run_task(new_task(), method).length
        except MtrError as error:
            raise MtrError(f"In run {run}: {error}") from error
        seconds = time.perf_counter() - start
        row = Row(
            run=run,
            method=name,
            length=length,
            optimum=optimum,
            penalty=cost_penalty(length, optimum),
            seconds=seconds,
            proven=best.is_optimal,
            lower_bound=best.lower_bound,
            link_degree=link_degree,
        )
        rows.append(row)
    return rows


def _mean_link_degree(net: Network, rivals: Rivals) -> float:
    every_link = Backlog(dict.fromkeys(net.links, 1), rivals)  # even those without demand
    return sum(map(every_link.degree, net.links)) / max(1, len(net.links))


def measure_batch(
    batch: Iterable[Trial], methods: Mapping[str, Method], time_limit: float
) -> list[Row]:
    """Several runs in one call, which is what an executor's worker is sent."""
    rows = []
    for number, net, rivals in batch:
        rows += measure(number, net, methods, time_limit, rivals=rivals)
    return rows


def table(rows: Iterable[Row]) -> pd.DataFrame:
    """The rows as a table, which has the same columns and types even if there are none."""
    return pd.DataFrame(list(rows), columns=list(COLUMNS)).astype(COLUMNS)


def _batches(trials: Iterator[Trial], size: int) -> Iterator[list[Trial]]:
    while True:
        batch = list(islice(trials, size))
        if not batch:
            return
        yield batch


def _share_out(
    executor: Executor,
    batches: Iterable[list[Trial]],
    methods: Mapping[str, Method],
    time_limit: float,
) -> Iterator[Row]:
    """The batches' rows in order. After an error, the batches not yet begun are cancelled."""
    waiting: deque[Future[list[Row]]] = deque()
    try:
        for batch in batches:
            waiting.append(executor.submit(measure_batch, batch, methods, time_limit))
            if len(waiting) >= MAX_WAITING:
                yield from waiting.popleft().result()
        while waiting:
            yield from waiting.popleft().result()
    finally:
        for future in waiting:
            future.cancel()
