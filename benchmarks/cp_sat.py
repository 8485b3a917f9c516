"""OR-Tools' CP-SAT on a slot-by-slot model. Reads a task as JSON, and prints its answer.

It runs in a process of its own, because OR-Tools and highspy each bring their own HiGHS.
"""

import json
import sys

from ortools.sat.python import cp_model


def main() -> None:
    links, horizon, seconds = json.load(sys.stdin)
    model, slots = cp_model.CpModel(), range(horizon)
    nodes = {node for tail, head, _ in links for node in (tail, head)}
    sends = {node: [model.new_bool_var("") for _ in slots] for node in nodes}
    used = [model.new_bool_var("") for _ in slots]
    for slot in slots[1:]:
        model.add_implication(used[slot], used[slot - 1])
    for tail, head, demand in links:
        active = [model.new_bool_var("") for _ in slots]
        for s in slots:
            model.add_bool_and(sends[tail][s], ~sends[head][s], used[s]).only_enforce_if(active[s])
        model.add(sum(active) >= demand)
    model.minimize(sum(used))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    length = f"{solver.objective_value:g}" if found else "no frame"
    print(f"bound {solver.best_objective_bound:g}, {length}, after {solver.wall_time:.0f} s")


if __name__ == "__main__":
    main()
