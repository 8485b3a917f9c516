"""The paper's vocabulary as plain values. A matching is a frozenset of (tail, head) links."""

from mtrlab.model.independent_sets import induced_matchings, maximal_independent_sets
from mtrlab.model.matchings import matching_matrix, transpose
from mtrlab.model.rules import broken_rules, is_matching, is_maximal
from mtrlab.model.sides import first_side, odd_cycle

__all__ = [
    "broken_rules",
    "first_side",
    "induced_matchings",
    "is_matching",
    "is_maximal",
    "matching_matrix",
    "maximal_independent_sets",
    "odd_cycle",
    "transpose",
]
