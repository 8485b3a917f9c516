"""Writing a network down in the ways that people do."""

import random
from itertools import permutations

NAMES = [
    list(range(1, 8)),
    list(range(7)),
    [3, 10, 12, 25, 40, 41, 7],
    list("ABCDEFG"),
    list("uvwxyzt"),
    ["Hill", "Mill", "Farm", "Town", "Río", "Ford", "Łódź"],
    ["n1", "n2", "n3", "n4", "n5", "n6", "n7"],
    ["Mast 1", "Mast 2", "Mast 3", "Mast 4", "Mast 5", "Mast 6", "Mast 7"],
    ["hill-top", "old mill", "St. Anne", "AP-7", "Total", "#4", "Farm (N)"],
]
TITLES = [
    "Homework 3",
    "Traffic matrix for homework",
    "My network",
    "Links from A to B",
    "Table 2: demands, in slots",
    "Week 3 - traffic",
    "Netz im Dorf",
    "T =",
]
HEADERS = [
    ("source", "target", "demand"),
    ("From", "To", "Slots"),
    ("Source node", "Target node", "Traffic demand"),
    ("Von", "Nach", "Bedarf"),
    ("Origen", "Destino", "Demanda"),
    ("Kaynak", "Hedef", "Talep"),
    ("Site A", "Site B", "Load (slots)"),
    ("tx", "rx", "w"),
]
ARROWS = ["{} -> {}: {}", "{}->{} {}", "{} → {} = {}", "({},{}) {}", "({}, {}): {}", "{}-{} {}"]
ARROWS += ["- {} to {}: {} slots", "{1} <- {0} ({2})", "{} {} {{'weight': {}}}", "{} - {}, {}"]


def network(rng):
    """The nodes, and each link's demand. It is connected, so that no link stands apart."""
    nodes = rng.choice(NAMES)[: rng.randint(3, 7)]
    links = [
        rng.choice([(a, b), (b, a)])
        for k, b in enumerate(nodes[1:], 1)
        for a in [rng.choice(nodes[:k])]
    ]
    links += rng.sample(list(permutations(nodes, 2)), rng.randint(0, 5))
    values = rng.choice([range(1, 6), range(1, 40), [2.5, 1, 12, 0.75]])
    return nodes, {link: rng.choice(values) for link in links}


def dressed(seed):
    """The text, and the demands that it stands for."""
    rng = random.Random(seed)
    nodes, demands = network(rng)
    lines = rng.choice([_as_list, _as_list, _as_matrix, _as_matrix, _as_pairs])(rng, nodes, demands)
    if rng.random() < 0.3:
        lines = [rng.choice(TITLES), *[""] * rng.randint(0, 1), *lines]
    if rng.random() < 0.2:
        lines.insert(
            rng.randint(0, len(lines)), rng.choice(["# to check", "% from the survey", ""])
        )
    if rng.random() < 0.1:
        lines += ["", "Source: measured by the class in May"]
    return rng.choice(["\n", "\r\n"]).join(lines), {
        (str(a), str(b)): x for (a, b), x in demands.items()
    }


def _as_pairs(rng, nodes, demands):
    form = rng.choice(ARROWS)
    if not all(str(node).isalnum() for node in nodes):
        form = rng.choice(ARROWS[:3])
    return [form.format(a, b, demand) for (a, b), demand in demands.items()]


def _as_list(rng, nodes, demands):
    unit = rng.choice(["", "", "", " slots"])
    rows = [[a, b, f"{demand}{unit}"] for (a, b), demand in demands.items()]
    has_header = rng.random() < 0.7
    if rng.random() < 0.2:
        rows.append(["Total", "", sum(demands.values())])
    if has_header:
        header = rng.choice(HEADERS)
        rows.insert(0, list(header))
        if rng.random() < 0.2:
            rows = [[*row, 7 * k if k else "Distance (km)"] for k, row in enumerate(rows)]
        if rng.random() < 0.2:
            rows = [[k or rng.choice(["", "No.", "#"]), *row] for k, row in enumerate(rows)]
        if rng.random() < 0.2 and header[0] != "Kaynak":
            rows = [row[::-1] for row in rows]
    return _laid_out(rng, rows, has_header)


def _as_matrix(rng, nodes, demands):
    zero, diagonal = rng.choice([(0, 0), (0, 0), (0, "-"), ("-", "x"), ("", ""), (0, "NaN")])
    rows = [[demands.get((a, b), diagonal if a == b else zero) for b in nodes] for a in nodes]
    if nodes[:2] == [1, 2] and zero == 0 and rng.random() < 0.7:
        inner = [rng.choice([" ", ", "]).join(map(str, row)) for row in rows]
        return rng.choice(
            [
                ["T = [" + "; ".join(inner) + "];"],
                ("[" + ";\n ".join(inner) + "]").splitlines(),
                ("[[" + "]\n [".join(inner) + "]]").splitlines(),
                ("np.array([[" + "],\n [".join(inner) + "]])").splitlines(),
                _laid_out(rng, rows, has_header=False),
            ]
        )
    corner = rng.choice(["", "", "From \\ To", "To \\ From"])
    if corner.startswith("To"):
        rows = [list(column) for column in zip(*rows, strict=True)]
    rows = [[corner, *nodes], *([a, *row] for a, row in zip(nodes, rows, strict=True))]

    def total(cells):
        return sum(cell for cell in cells if not isinstance(cell, str))

    if rng.random() < 0.2:
        rows = [[*rows[0], "Sum"], *([*row, total(row[1:])] for row in rows[1:])]
    if rng.random() < 0.2:
        rows.append(["Sum", *map(total, list(zip(*rows[1:], strict=True))[1:])])
    return _laid_out(rng, rows, has_header=True)


def _laid_out(rng, rows, has_header):
    rows = [list(map(str, row)) for row in rows]
    style = rng.choice([",", ";", "\t", " ", "aligned", "Markdown", "LaTeX"])
    if style == "aligned":
        lines = ["  ".join(cell.ljust(15) for cell in row).rstrip() for row in rows]
        return lines[:1] + ["-" * 30] * has_header + lines[1:]
    if style == "Markdown":
        lines = [f"| {' | '.join(row)} |" for row in rows]
        return lines[:1] + ["|" + "---|" * len(rows[0])] * has_header + lines[1:]
    if style == "LaTeX":
        lines = [" & ".join(row).replace("#", "\\#") + " \\\\" for row in rows]
        return ["\\begin{tabular}{|c|c|}", "\\hline", *lines, "\\hline", "\\end{tabular}"]
    if style == ";":
        rows = [[x.replace(".", ",") if x[:1].isdigit() else x for x in row] for row in rows]
    return [style.join(row) for row in rows]
