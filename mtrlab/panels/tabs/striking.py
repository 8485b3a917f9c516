"""The conflict graph of a round in progress. It shows no verdict that is yet to be reached."""

from mtrlab.figures import style
from mtrlab.figures.conflict_figure import conflict_figure
from mtrlab.figures.style import Figure
from mtrlab.model.network import Network
from mtrlab.solvers.steps import Step
from mtrlab.text import naming
from mtrlab.text.greedy import next_link, skipped_links


def round_conflicts(net: Network, step: Step) -> Figure:
    """The links that are taken, a stroke through those skipped so far, and a ring on the next."""
    served = [link for link in net.links if link not in step.left and link not in step.taken]
    figure = conflict_figure(
        net, step.taken, "Conflict graph", next_link(step), gone=served, strikes=False
    )
    skipped = skipped_links(step)
    if skipped:
        meta = figure["layout"]["meta"]
        at = {target["id"]: target["at"] for target in meta["targets"]}
        pen = {"color": style.CONFLICT, "width": 2.5}
        stroke = {"symbol": "line-ne", "size": 0.7 * meta["reach"], "line": pen}
        points = [at[repr(link)] for link in skipped]
        figure["data"].append(style.scatter(points, "markers", marker=stroke))
        meta["alt"] += f" Struck out: {naming.link_list(net, skipped, style.MAX_DESCRIBED)}."
    return figure
