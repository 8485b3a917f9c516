"""Each of the paper's results, with what was measured set beside the print and judged."""

from collections import Counter
from collections.abc import Mapping

import numpy as np
import pandas as pd

from mtrlab import words
from mtrlab.experiments import printed
from mtrlab.experiments.study import Report, interval
from mtrlab.experiments.summary import MIN_RUNS, Estimate

PRINTED_RULES = "hwf", "mdf"
RULES = *PRINTED_RULES, "hybrid"  # in the order of the header
HEADER = "HWF: paper", "measured", "MDF: paper", "measured", "hybrid"
MARKS = {"agrees": "✓", "borderline": "≈", "differs": "✗", "too few runs": "?"}
QUICK_RISE = 2  # percentage points: the least that could be called rising "quickly"


class _Judge:
    """Words the cells of printed and measured values, and keeps count of the verdicts."""

    def __init__(self) -> None:
        self.verdicts: Counter[str] = Counter()

    def marked(self, text: str, verdict: str) -> str:
        """Count the verdict, and put its mark after the text."""
        self.verdicts[verdict] += 1
        return f"{text}\xa0{MARKS[verdict]}"

    def cells(
        self,
        runs: pd.DataFrame,
        paper: Mapping[str, float],
        column: str = "penalty",
        paper_runs: int = printed.RUNS,
        digits: int = 2,
    ) -> list[str]:
        """The cells under HEADER: each rule's mean of a column, after the paper's value."""
        cells = []
        for rule in RULES:
            estimate = Estimate.of(runs[column][(runs.method == rule) & runs.proven])
            measured = interval(estimate.mean, estimate.margin, digits)
            if rule in paper:
                verdict = estimate.verdict(paper[rule], paper_runs)
                cells += [f"{paper[rule]:.{digits}f}", self.marked(measured, verdict)]
            elif rule in PRINTED_RULES:
                cells += ["–", measured]
            else:
                cells.append(measured)
        return cells

    def conclusion(self) -> str:
        """How often each verdict was given."""
        tallies = [
            f"{mark} {verdict} on {self.verdicts[verdict]}"
            for verdict, mark in MARKS.items()
            if self.verdicts[verdict]
        ]
        values = words.counted(self.verdicts.total(), "printed value")
        conclusion = f"Against {values}: {', '.join(tallies)}."
        if self.verdicts["borderline"] or self.verdicts["differs"]:
            conclusion += (
                " Both figures come from random samples, so a ≈ or a ✗ can be luck. It means"
                " more if it stays when you change the seed."
            )
        return conclusion


def fixed_demands(table: pd.DataFrame) -> Report:
    """Tables 1 to 3. Nothing in them is random, so the lengths must agree exactly."""
    judge = _Judge()
    rows = []
    for case, runs in table.groupby("case", sort=False):
        hwf, mdf, hybrid = runs.length
        lengths = hwf, mdf, runs.optimum.iloc[0]
        _, printed_lengths = printed.FIXED[case]
        cells = []
        for length, paper in zip(lengths, printed_lengths, strict=True):
            verdict = "agrees" if length == paper else "differs"
            cells.append(judge.marked(f"{length:g}\xa0({paper})", verdict))
        rows.append([case, *cells, str(hybrid)])
    header = "network", "HWF (paper)", "MDF (paper)", "optimum (paper)", "hybrid"
    return Report(header, rows, judge.conclusion())


def regular_topologies(table: pd.DataFrame) -> Report:
    """Table 4: the mean penalty on each regular network."""
    judge = _Judge()
    rows = []
    for case, runs in table.groupby("case", sort=False):
        _, paper = printed.REGULAR[case]
        rows.append([case, *judge.cells(runs, paper)])
    return Report(("penalty, %", *HEADER), rows, judge.conclusion())


def random_topologies(table: pd.DataFrame) -> Report:
    """Table 5 or 6: how often each rule is optimal or nearly so, and its mean penalty."""
    optimal = {}
    within_ten = {}
    penalty = {}
    for rule, values in printed.RANDOM[table.case.iloc[0]].items():
        optimal[rule], within_ten[rule], penalty[rule] = values
    # A run scores 100 or 0, so that the mean is a percentage of the runs.
    scored = table.assign(
        optimal=100.0 * (table.penalty == 0), within_ten=100.0 * (table.penalty <= 10)
    )
    judge = _Judge()
    rows = [
        ["optimal", *judge.cells(scored, optimal, "optimal", digits=1)],
        ["within 10%", *judge.cells(scored, within_ten, "within_ten", digits=1)],
        ["mean penalty", *judge.cells(scored, penalty)],
    ]
    return Report(("%", *HEADER), rows, judge.conclusion())


def runtimes(table: pd.DataFrame) -> Report:
    """Tables 5 and 6: how many times as fast as enumeration each rule is."""
    rows = []
    is_faster = []
    for case, runs in table.groupby("case", sort=False):
        paper = printed.SECONDS[case]
        seconds = runs.pivot(index="run", columns="method", values="seconds")
        cells = []
        for rule in RULES:
            # A geometric mean, so that one pause of the machine does not decide the ratio.
            logs = Estimate.of(np.log(seconds["enumerate"] / seconds[rule]))
            low, mean, high = np.exp([logs.mean - logs.margin, logs.mean, logs.mean + logs.margin])
            is_faster.append(low > 1)
            if rule in paper:
                cells.append(f"{paper['enumerate'] / paper[rule]:,.0f}×")
            if logs.runs > 1:
                cells.append(f"{mean:.0f}× ({low:.0f}–{high:.0f})")
            else:
                cells.append(f"{mean:.0f}×")
        rows.append([case, *cells])
    if all(is_faster):
        verdict = "✓ As in the paper, every rule is faster than enumeration."
    else:
        verdict = "? Not every rule is shown to be faster than enumeration."
    return Report(("speed-up", *HEADER), rows, f"{verdict} The paper timed another exact solver.")


def range_name(top: int) -> str:
    """The case in which demands run from 1 to `top`."""
    return f"1–{top}"


def demand_ranges(table: pd.DataFrame) -> Report:
    """The figure of penalty against demand range, where the paper reports a quick rise."""
    judge = _Judge()
    rows = []
    for index, (case, runs) in enumerate(table.groupby("case", sort=False)):
        paper = printed.FIRST_RANGE if index == 0 else {}
        rows.append([case, *judge.cells(runs, paper, paper_runs=printed.RANGE_RUNS)])

    # Every range sees the same topologies, so the rise is taken run by run.
    mdf = table[table.method == "mdf"].pivot(index="run", columns="case", values="penalty")
    first = range_name(printed.RANGES[0])
    last = range_name(printed.RANGES[-1])
    rises = []
    if last in mdf:  # a study that was stopped early may not have reached it
        rises = list(mdf[last] - mdf[first])
    rise = Estimate.of(rises)
    change = f"MDF's penalty changes by {interval(rise.mean, rise.margin)} points"
    conclusion = f"{_verdict_on(rise)}: from {first} to {last}, {change}."
    return Report(("penalty, %", *HEADER), rows, conclusion)


def _verdict_on(rise: Estimate) -> str:
    if rise.runs >= MIN_RUNS:
        if rise.mean + rise.margin < QUICK_RISE:
            return "✗ The quick rise that the paper reports does not reproduce"
        if rise.mean - rise.margin > 0 and rise.mean >= QUICK_RISE:
            return "✓ The quick rise that the paper reports reproduces"
    return "? Too few runs to judge the quick rise that the paper reports"
