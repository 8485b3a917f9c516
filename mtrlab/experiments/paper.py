"""The paper's tables and result figures as studies, each judged against the print."""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial

import numpy as np
import pandas as pd

from mtrlab import examples, words
from mtrlab.errors import MtrError
from mtrlab.experiments import printed
from mtrlab.experiments.study import Report, Study, Sweep, interval, results
from mtrlab.experiments.summary import Estimate
from mtrlab.experiments.sweep import Maker
from mtrlab.model.network import Network
from mtrlab.solvers.method_names import by_name
from mtrlab.validation import as_count

RULES = by_name(["hwf", "mdf", "hybrid"])
TIMED_RUNS = 100  # the paper's method is slow, and a ratio of times settles early
QUICK_RISE = 2  # percentage points: the least that could be called rising "quickly"
HEADER = "HWF: paper", "measured", "MDF: paper", "measured", "hybrid"
MARKS = {"agrees": "✓", "borderline": "≈", "differs": "✗", "too few runs": "?"}


def reproduce(result: str, runs: int = printed.RUNS, seed: int = 0) -> pd.DataFrame:
    """One of the paper's results, measured afresh and set beside the print.

    `result` is "tables 1-3", "table 4", "table 5", "table 6", "runtimes" or "demand range".
    The verdict in words is in the table's `attrs["conclusion"]`.
    """
    known = studies(as_count(runs, "runs", 1), as_count(seed, "seed"))
    if result not in list(known):
        raise MtrError(f"Unknown result {result!r}. Choose from {', '.join(map(repr, known))}.")
    study = known[result]
    report = study.report(results([row for rows in study.measure() for row in rows]))
    table = pd.DataFrame(report.rows, columns=report.header).set_index(report.header[0])
    table.attrs["conclusion"] = report.conclusion
    return table


def studies(runs: int = printed.RUNS, seed: int = 0) -> dict[str, Study]:
    def on_random(case: str, methods: dict = RULES, runs: int = runs) -> Sweep:
        return Sweep(case, random_networks(symmetric=case == "symmetric"), methods, runs)

    fixed = [
        Sweep(case, partial(_always, net), RULES, 1) for case, (net, _) in printed.FIXED.items()
    ]
    regular = [Sweep(x, new_demands(net), RULES, runs) for x, (net, _) in printed.REGULAR.items()]
    timed = [
        on_random(x, by_name(["enumerate", *RULES]), min(runs, TIMED_RUNS)) for x in printed.SECONDS
    ]
    ranges = [Sweep(f"1–{top}", random_networks(high=top), RULES, runs) for top in printed.RANGES]
    study = partial(Study, seed=seed)
    return {
        "tables 1-3": study("Tables 1–3: fixed demands", fixed, _fixed, "case"),
        "table 4": study("Table 4: regular networks", regular, _regular, "case"),
        "table 5": study("Table 5 and its figure: symmetric", [on_random("symmetric")], _random),
        "table 6": study("Table 6 and its figure: asymmetric", [on_random("asymmetric")], _random),
        "runtimes": study("Tables 5 and 6: runtimes", timed, _runtimes, "time"),
        "demand range": study("Figure: penalty against demand range", ranges, _ranges, "case"),
    }


def random_networks(**options: object) -> Maker:
    return lambda rng: examples.random_network(seed=rng, **options)  # type: ignore[arg-type]


def new_demands(net: Network, **options: object) -> Maker:
    return lambda rng: examples.random_demands(net, seed=rng, **options)  # type: ignore[arg-type]


def _always(net: Network, rng: np.random.Generator) -> Network:
    return net


class _Judge:
    """Builds rows of printed and measured values, and keeps count of the verdicts."""

    def __init__(self) -> None:
        self.verdicts: list[str] = []

    def cells(
        self,
        runs: pd.DataFrame,
        paper: dict[str, float],
        value: Callable[[pd.Series], Iterable[float]] = lambda penalty: penalty,
        paper_runs: int = printed.RUNS,
        digits: int = 2,
    ) -> list[str]:
        cells = []
        for rule in RULES:
            estimate = Estimate.of(value(runs.penalty[(runs.method == rule) & runs.proven]))
            text = interval(estimate.mean, estimate.margin, digits)
            if rule in paper:
                self.verdicts.append(verdict := estimate.verdict(paper[rule], paper_runs))
                cells += [f"{paper[rule]:.{digits}f}", f"{text}\xa0{MARKS[verdict]}"]
            else:
                cells += [text] if rule == "hybrid" else ["–", text]
        return cells

    def conclusion(self) -> str:
        counts = Counter(self.verdicts)
        parts = (f"{mark} {name} on {counts[name]}" for name, mark in MARKS.items() if counts[name])
        return f"Against {words.counted(len(self.verdicts), 'printed value')}: {', '.join(parts)}."


def _fixed(table: pd.DataFrame) -> Report:
    rows, judge = [], _Judge()
    for case, runs in table.groupby("case", sort=False):
        hwf, mdf, hybrid = runs.length
        cells = []
        for paper, got in zip(
            printed.FIXED[case][1], (hwf, mdf, runs.optimum.iloc[0]), strict=True
        ):
            judge.verdicts.append(verdict := "agrees" if paper == got else "differs")
            cells.append(f"{got:g}\xa0({paper})\xa0{MARKS[verdict]}")
        rows.append([case, *cells, str(hybrid)])
    header = "network", "HWF (paper)", "MDF (paper)", "optimum (paper)", "hybrid"
    return Report(header, rows, judge.conclusion())


def _regular(table: pd.DataFrame) -> Report:
    judge, cases = _Judge(), table.groupby("case", sort=False)
    rows = [[case, *judge.cells(runs, printed.REGULAR[case][1])] for case, runs in cases]
    return Report(("penalty, %", *HEADER), rows, judge.conclusion())


def _random(table: pd.DataFrame) -> Report:
    judge, paper = _Judge(), printed.RANDOM[table.case.iloc[0]]
    measures = {
        "optimal": lambda penalty: 100.0 * (penalty == 0),
        "within 10%": lambda penalty: 100.0 * (penalty <= 10),
        "mean penalty": lambda penalty: penalty,
    }
    rows = [
        [name, *judge.cells(table, {r: x[k] for r, x in paper.items()}, value, digits=1 + k // 2)]
        for k, (name, value) in enumerate(measures.items())
    ]
    return Report(("%", *HEADER), rows, judge.conclusion())


def _runtimes(table: pd.DataFrame) -> Report:
    rows, faster = [], []
    for case, runs in table.groupby("case", sort=False):
        paper, cells = printed.SECONDS[case], []
        seconds = runs.pivot(index="run", columns="method", values="seconds")
        for rule in RULES:
            # A geometric mean, so that one pause of the machine does not decide the ratio.
            logs = Estimate.of(np.log(seconds["enumerate"] / seconds[rule]))
            low, mid, high = np.exp([logs.mean - logs.margin, logs.mean, logs.mean + logs.margin])
            faster.append(low > 1)
            cells += [f"{paper['enumerate'] / paper[rule]:,.0f}×"] if rule in paper else []
            cells.append(f"{mid:.0f}×" + (f" ({low:.0f}–{high:.0f})" if logs.runs > 1 else ""))
        rows.append([case, *cells])
    verdict = (
        "✓ As in the paper, every rule is" if all(faster) else "? Not every rule is shown to be"
    )
    conclusion = f"{verdict} faster than enumeration. The paper timed another exact solver."
    return Report(("speed-up", *HEADER), rows, conclusion)


def _ranges(table: pd.DataFrame) -> Report:
    judge, cases = _Judge(), dict(list(table.groupby("case", sort=False)))
    rows = [
        [case, *judge.cells(runs, {} if k else printed.FIRST_RANGE, paper_runs=printed.RANGE_RUNS)]
        for k, (case, runs) in enumerate(cases.items())
    ]
    # Every range sees the same topologies, so the rise is taken run by run.
    mdf = table[table.method == "mdf"].pivot(index="run", columns="case", values="penalty")
    first, last = (f"1–{top}" for top in (printed.RANGES[0], printed.RANGES[-1]))
    rise = Estimate.of(mdf[last] - mdf[first] if last in mdf else [])
    margin = rise.margin if rise.runs >= 30 else math.inf
    if rise.mean + margin < QUICK_RISE:
        verdict = "✗ The quick rise that the paper reports does not reproduce"
    elif rise.mean - margin > 0 and rise.mean >= QUICK_RISE:
        verdict = "✓ The quick rise that the paper reports reproduces"
    else:
        verdict = "? Too few runs to judge the quick rise that the paper reports"
    change = f"MDF's penalty changes by {interval(rise.mean, rise.margin)} points"
    return Report(("penalty, %", *HEADER), rows, f"{verdict}: from {first} to {last}, {change}.")
