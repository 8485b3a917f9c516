"""The tab in which an operator picks gateways, and sees what the network can carry."""

import json
from collections.abc import Callable
from typing import NamedTuple, TypeVar, cast

from ipywidgets import ToggleButtons, Widget

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.figures.geometry import geometry_of, has_some_room
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.traffic_map import loaded, traffic_look
from mtrlab.files.exports import file_name, plan_json
from mtrlab.lessons.traffic.map_window import MapWindow
from mtrlab.model.elements import Link, Node, reverse
from mtrlab.model.network import Network
from mtrlab.model.plan import Plan, bottleneck_of
from mtrlab.model.rules import ends
from mtrlab.model.traffic import Traffic, as_rate, suggested_gateways
from mtrlab.panels.view import View
from mtrlab.solvers.routing import left_out_note, run_routing
from mtrlab.solvers.routing.upgrades import Ranking, try_upgrades
from mtrlab.solvers.task import Progress, Task
from mtrlab.text import naming, plans, typed
from mtrlab.text.plans import rate
from mtrlab.widgets import Plot, markup
from mtrlab.widgets.controls import Rows
from mtrlab.widgets.layout import bar, column, row
from mtrlab.widgets.worker import Job

MAX_ROWS = 200  # of a table, or of the menu of links
FIT_IN_FIELD = 20  # letters of the gateways' names
BOTH_WAYS = "open Load, and set Links go to both ways"

Known = TypeVar("Known")
Choices = tuple[list[Node], dict[Link, float]]  # the gateways, and the capacities that were changed


class Planned(NamedTuple):
    """The traffic and its plan. `unchanged` is the plan before any link's capacity was changed."""

    traffic: Traffic
    plan: Plan
    unchanged: Plan
    ranking: Ranking | None  # only if the reader has asked for it


class Planning(View[Planned | None]):
    """A map that takes clicks, beside a table of the links or of the houses."""

    title = "Traffic"
    legend = ("gateway", "active", "priced", "focus")
    limits = None
    can_stop = True

    def build(self) -> Widget:
        self.gateways: list[Node] = []
        self.numbers: dict[str, float] = {"Down": 4, "Up": 1, "Capacity": 100}
        self.changed_links: dict[Link, float] = {}  # their capacities
        self.meant_for: object = None  # the `_origin` of the network on which those were chosen
        self.last_net: Network | None = None
        self.put_aside: dict[Network | None, Choices] = {}  # in case Undo brings a network back

        self.gateway_field = self.place(self.wiring.fields(self._type_gateways))
        self.gateway_field.add_class("mtr-names")
        self._show_gateways()
        self.button("Suggest", self._guess_gateways)
        self.number_fields = self.wiring.number_fields(self.numbers, _typed_rate)
        self.method = self.menu("Routes", [("best", "optimal"), ("fewest hops", "hops")])
        self.download("Save plan", self._as_json)
        self.window = MapWindow(self)
        self.chosen = self.menu("Link", action=lambda: self.window.follow(self.chosen.value))
        self.chosen.add_class("mtr-link-menu")
        self.capacity_field = self.place(self.wiring.fields(self._type_capacity))
        self.rows = ToggleButtons(options=["Links", "Houses", "Upgrades"])
        self.wiring.observe(self.rows, solves=False)
        self.picture = Plot(on_click=self.callback(self._clicked))
        self.table = Rows(self.callback(self._row_clicked))
        tables = column(bar(self.rows), self.table, shares=(0, 1)).add_class("mtr-spare")
        return row(self.picture, tables, shares=(6, 5))

    def solve(self, net: Network, job: Job) -> Planned | None:
        geometry_of(net)  # slow on a large network, and then cached
        gateways, changed_links = self._choices_for(net)
        down, up, usual = self.numbers.values()
        if not gateways:
            return None
        traffic = Traffic(gateways, down, up, capacity=usual)
        unchanged = plan = self._route("plan", net, traffic, job)
        if changed_links:
            capacity = dict.fromkeys(net.links, usual) | changed_links
            traffic = Traffic(gateways, down, up, capacity=capacity)
            plan = self._route("changed plan", net, traffic, job)
        ranking = self._rank(net, traffic, plan, job) if self.rows.value == "Upgrades" else None
        return Planned(traffic, plan, unchanged, ranking)

    def after_solve(self) -> None:
        self._turn_to(self.net)
        if self.window.centre not in self.net.nodes:
            self.window.centre = None
        link = self.chosen.value
        if link not in self.changed_links:
            link = self._links_of_note()[0]
        self._offer_links(link)

    def draw(self) -> None:
        self.meant_for = self._origin(self.net)  # the very same network may have been loaded again
        link = self.chosen.value
        self._offer_links(link)
        self._show_gateways()
        self._show_capacity()
        self.window.draw()
        self._draw_map()
        if not self.result:
            self.table.show("")
            self.message.say(
                "There is no gateway yet.",
                "Down and Up are the Mbit/s that every other node wants, and Capacity is the "
                "Mbit/s of a link. The network's own demands are not used.",
                how="Click a node to make it a gateway, or type its name.",
            )
            return
        traffic, plan, unchanged, ranking = self.result
        airtime = plans.airtime_needed(plan)
        detail = [airtime[0].upper() + airtime[1:], plans.what_holds_it_back(self.net, plan)]
        if ranking:
            self._list_upgrades(ranking)
            detail = [plans.best_upgrade(ranking)]
        elif self.rows.value == "Houses":
            self._list_houses(traffic, plan)
            detail = [plans.EQUAL_SHARES, detail[-1]] if plan.routes else detail
        else:
            self._list_links(traffic, plan)
        if self.changed_links:
            detail.insert(0, plans.effect_of_capacities(self.changed_links, unchanged, plan))
        if len(naming.as_typed(self.gateways)) > FIT_IN_FIELD:
            detail.append(f"Gateways: {words.listed(self.gateways, 5)}; others may do better.")
        if plan.left_out:
            detail.append(left_out_note(self.net, plan, BOTH_WAYS, 3))
        self.message.say(plans.what_each_gets(traffic, plan), " ".join(detail))

    def _route(self, name: str, net: Network, traffic: Traffic, job: Job) -> Plan:
        def watch(now: Progress) -> None:
            job.report(f"The airtime is at least {words.number(now.lower)}.")

        method = self.method.value
        task = Task(net, integer=False, stop=job.stop, watch=watch)
        asked = net, traffic, method
        return self._kept(name, asked, lambda: run_routing(task, traffic, method), job)

    def _rank(self, net: Network, traffic: Traffic, plan: Plan, job: Job) -> Ranking:
        def report(done: int, total: int) -> None:
            job.report(f"Trying upgrade {done + 1} of {total}.")

        task = Task(net, integer=False, stop=job.stop)
        asked = net, traffic, plan
        return self._kept("ranking", asked, lambda: try_upgrades(task, traffic, plan, report), job)

    def _kept(self, name: str, asked: object, work: Callable[[], Known], job: Job) -> Known:
        """The last result of this name, if the same was asked. Otherwise the work is done."""
        last = self.panel.shared.get(name)
        if isinstance(last, tuple) and last[0] == asked:
            return cast(Known, last[1])
        result = work()
        if not job.stop.is_set():
            self.panel.shared[name] = asked, result
        return result

    def _origin(self, net: Network) -> object:
        """The same for a network and its edits. The Load tab marks each new source."""
        return net.name, self.panel.shared.get("source")

    def _turn_to(self, net: Network) -> None:
        """Keep only the choices that apply to this network."""
        if self._origin(net) != self.meant_for:
            self.window.zoom = 0
            self.put_aside[self.last_net] = self.gateways, self.changed_links
        self.gateways, self.changed_links = self._choices_for(net)
        self.meant_for = self._origin(net)
        self.last_net = net

    def _choices_for(self, net: Network) -> Choices:
        """The gateways and capacities that apply. Another network may reuse the nodes' names."""
        gateways, capacities = self.gateways, self.changed_links
        if self._origin(net) != self.meant_for:
            gateways, capacities = self.put_aside.get(net, ([], {}))
        nodes = set(net.nodes)
        return (
            [node for node in gateways if node in nodes],
            {link: capacity for link, capacity in capacities.items() if link in net.demands},
        )

    def _links_of_note(self) -> list[Link]:
        """Those of the bottleneck, then those that were changed, and then from the busiest down."""
        if not self.result:
            return list(self.net.links)
        traffic, plan, _, ranking = self.result
        bottleneck = set(bottleneck_of(plan))
        busiest = [each.link for each in plans.busiest_links(self.net, traffic, plan)]
        first = [upgrade.link for upgrade in ranking.upgrades] if ranking else []
        first += [link for link in busiest if link in bottleneck]
        return list(dict.fromkeys([*first, *self.changed_links, *busiest, *self.net.links]))

    def _offer_links(self, chosen: Link) -> None:
        """The menu has the links in view, and those of a node that was zoomed to come first."""
        in_view = self.window.part_round(chosen).demands
        of_note = self._links_of_note()
        links = [link for link in of_note if self.window.centre in link]
        links += [link for link in of_note if link in in_view]
        offered = dict.fromkeys([*links[:MAX_ROWS], chosen])
        options = tuple((naming.arrow(link), link) for link in offered)
        if options != self.chosen.options:
            self.chosen.options = options
        self.chosen.value = chosen

    def _draw_map(self) -> None:
        part = self.window.part_round(self.chosen.value)
        loads = self.result.plan.loads if self.result else None
        bottleneck = bottleneck_of(self.result.plan) if self.result else []
        look = traffic_look(part, self.gateways, loads)
        look["bottleneck"] = set(bottleneck)
        look["lit"] = [self.chosen.value] if self.result else []
        if self.window.centre is not None:
            look["ringed"] = [self.window.centre]
        elif not has_some_room(part):  # on a large map, one link is too small to find
            look["ringed"] = ends(look["lit"])
        title = f"{len(part.nodes):,} of {len(self.net.nodes):,} nodes" if self.window.zoom else ""
        if self.net.positions and not part.positions:
            title = f"{title or 'All nodes'}, not in their true places"
        figure = network_figure(part, loaded(loads or {}), title, self.gateways, **look)
        figure["layout"]["meta"]["place"] = str(hash(part.nodes))
        self.picture.show(figure)

    def _list_links(self, traffic: Traffic, plan: Plan) -> None:
        bottleneck = set(bottleneck_of(plan))
        links = plans.busiest_links(self.net, traffic, plan)
        # A changed link comes next, or the table would scroll from the bottleneck to show it.
        links.sort(key=lambda x: (x.link not in bottleneck, x.link not in self.changed_links))
        links = links[:MAX_ROWS]
        rows = []
        for link, load, capacity in links:
            name = f"▸ {naming.arrow(link)}" if link in bottleneck else naming.arrow(link)
            rows.append((name, rate(load), rate(capacity), rate(load / capacity)))
        lit = [k for k, each in enumerate(links) if each.link == self.chosen.value]
        caption = "The bottleneck (▸), then the busiest" if bottleneck else "The busiest links"
        table = markup.table(caption, ("link", "wanted", "capacity", "airtime"), rows, lit)
        self.table.show(table, [repr(each.link) for each in links])

    def _list_upgrades(self, ranking: Ranking) -> None:
        links = [upgrade.link for upgrade in ranking.upgrades]
        rows = [(plans.pair_name(each.link), plans.gain(each)) for each in ranking.upgrades]
        lit = [k for k, link in enumerate(links) if set(link) == set(self.chosen.value)]
        table = markup.table("One link, twice as fast", ("link", "gain"), rows, lit)
        self.table.show(table if rows else "", list(map(repr, links)))

    def _list_houses(self, traffic: Traffic, plan: Plan) -> None:
        houses = plans.houses(self.net, traffic, plan)
        caption = "Equal shares: Mbit/s for each house"
        if self.window.zoom:
            in_view = set(self.window.part_round(self.chosen.value).nodes)
            houses = [house for house in houses if house.node in in_view]
            caption += " in view"
        if len(houses) > MAX_ROWS:
            caption = f"Equal shares: Mbit/s for the first {MAX_ROWS} of {len(houses):,} houses"
        rows = [
            (node, rate(down), rate(up), words.listed(gateways, 2), hops)
            for node, down, up, gateways, hops in houses[:MAX_ROWS]
        ]
        self.table.show(markup.table(caption, ("house", "down", "up", "gateway", "hops"), rows))

    def _show_gateways(self) -> None:
        self.gateway_field.rows = [["names", "Gateways", naming.as_typed(self.gateways)]]

    def _show_capacity(self) -> None:
        link = self.chosen.value
        capacity = self.changed_links.get(link, self.numbers["Capacity"])
        self.capacity_field.rows = [[repr(link), "Its capacity", typed.written(capacity)]]

    def _clicked(self, target: str) -> None:
        for node in self.net.nodes:
            if repr(node) == target:
                others = [gateway for gateway in self.gateways if gateway != node]
                self.gateways = others if node in self.gateways else [*others, node]
        for link in self.net.links:
            if repr(link) == target:
                self._offer_links(link)

    def _row_clicked(self, target: str) -> None:
        for link in self.net.links:
            if repr(link) == target:
                self.window.follow(link)
                self.window.close_in()
                self._offer_links(link)

    def _type_gateways(self, key: str, text: str) -> None:
        """Typing replaces a field's text, so a comma at the start says to keep the others."""
        net = self.panel.network  # which may not be solved yet
        named = naming.nodes_listed(net, naming.typed_names(text), "Gateways")
        self._turn_to(net)
        kept = self.gateways if text.lstrip().startswith(",") else []
        self.gateways = list(dict.fromkeys([*kept, *named]))
        self._show_gateways()

    def _guess_gateways(self) -> None:
        self.gateways = suggested_gateways(self.net)
        self.gateway_field.slips = {}

    def _type_capacity(self, key: str, text: str) -> None:
        """A pair of radios serves both directions."""
        capacity = _typed_rate(text, "Its capacity")
        for link in self.net.links:
            if repr(link) == key:  # a solve may have chosen another since the typing began
                self._offer_links(link)
        link = self.chosen.value
        others = {x: rate for x, rate in self.changed_links.items() if set(x) != set(link)}
        if capacity != self.numbers["Capacity"]:
            others |= dict.fromkeys([link, reverse(link)], capacity)
        self.changed_links = others
        self._show_capacity()

    def _as_json(self) -> tuple[str, bytes]:
        for fields in self.gateway_field, self.number_fields, self.capacity_field:
            fields.check()
        if not self.result:
            raise MtrError("There is no plan until there is a gateway.")
        traffic, plan, _, ranking = self.result
        content = json.dumps(plan_json(self.net, traffic, plan, ranking))
        return file_name(self.net, "-plan.json"), content.encode()


def _typed_rate(text: str, label: str) -> float:
    return as_rate(typed.number(text, label, "Mbit/s"), label, may_be_zero=label in ("Down", "Up"))
