"""The paper's Equations 1, 2 and 5, in cvxpy and in the paper's letters.

Each function states a problem. enumeration.py and two_phase.py build the matrices from a network,
and covering.py solves the problem, with time in units of the largest demand. For whole slots,
it solves the same rows with every time a whole number.

The examples have one edge, with demands of 3 and 1.
"""

from typing import TypeAlias

import cvxpy as cp
import numpy as np
from scipy.sparse import sparray

Matrix: TypeAlias = np.ndarray | sparray


def equation_1(M: Matrix, T: np.ndarray, links: tuple[list[int], list[int]]) -> cp.Problem:
    """MTR:  minimise Σ xₖ  subject to  Σ M⁽ᵏ⁾xₖ ≥ T  and  xₖ ≥ 0.

    T is the traffic matrix, and xₖ is the time given to the maximal matching matrix M⁽ᵏ⁾. Column k
    of M holds M⁽ᵏ⁾, row after row. `links` has the rows and the columns of the entries that are
    links; every other entry would only say 0 ≥ 0.

    >>> M = np.array([[0, 1, 0, 0], [0, 0, 1, 0]]).T
    >>> T = np.array([[0, 3], [1, 0]])
    >>> print(equation_1(M, T, links=([0, 1], [1, 0])).solve(solver="HIGHS"))
    4.0
    """
    K = M.shape[1]
    x = cp.Variable(K)
    served = cp.reshape(M @ x, T.shape, order="C")  # Σ M⁽ᵏ⁾xₖ
    return cp.Problem(cp.Minimize(cp.sum(x)), [served[links] >= T[links], x >= 0])


def equation_2(S: Matrix, t: np.ndarray) -> cp.Problem:
    """2P:  minimise Σ xₗ  subject to  Σ S⁽ˡ⁾xₗ ≥ t  and  xₗ ≥ 0.

    t holds the time for which each node must send. Column l of S is the maximal independent set
    S⁽ˡ⁾, whose nodes send together for the time xₗ.

    >>> print(equation_2(S=np.eye(2), t=np.array([3, 1])).solve(solver="HIGHS"))
    4.0
    """
    L = S.shape[1]
    x = cp.Variable(L)
    return cp.Problem(cp.Minimize(cp.sum(x)), [S @ x >= t, x >= 0])


def equation_5(Q: Matrix, f: np.ndarray) -> cp.Problem:
    """Equation 1 with a row for each link:  minimise eᵀu  subject to  Qu ≥ f  and  u ≥ 0.

    f holds the links' demands, and e is all ones. Column j of Q marks the links in the matching
    Eⱼ, which gets uⱼ slots.

    >>> print(equation_5(Q=np.eye(2), f=np.array([3, 1])).solve(solver="HIGHS"))
    4.0
    """
    e = np.ones(Q.shape[1])
    u = cp.Variable(Q.shape[1])
    return cp.Problem(cp.Minimize(e @ u), [Q @ u >= f, u >= 0])
