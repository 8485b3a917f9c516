"""The parts of the "optimal" method, one idea a file. docs/solver.md numbers its steps.

Reading order, after ../optimal.py:

    links.py, draft.py, gap.py                  what every step works on
    close_gap.py                                the loop over steps 4 to 8, and step 5
    first_frame.py                              step 3
    local_search.py                             step 4
    columns.py, pricing.py                      step 6
    sat.py, branching.py                        step 7
    colours.py, cliques.py, designs.py          step 8

highs.py and tolerances.py hold what HiGHS and floating point require, and can be left for last.

Words:

    cut     A role for each node: 1 if it sends, 0 if it receives. It serves every link whose tail
            sends and whose head receives, and those links are a matching.
    piece   A stretch of a frame with one cut.
    draft   A frame made of pieces. It may leave links *short*: served for less than their demand.
    gap     What lies between the best lower bound and the best frame so far.
    core    A small set of nodes where the search sticks, which is then solved exactly.
    price   A number on each link. A cut costs the sum of the prices of the links that it serves.
            If no cut costs more than 1, no frame is shorter than the sum of price × demand.

Arrays, with nodes and links numbered from 0:

    cut                            [node]
    cuts, sends                    [node, k]   column k is a cut
    durations, times               [k]         how long that cut lasts
    tails, heads, demand, prices   [link]
    links.served_by(cuts)          [link, k]   the paper's Q
"""
