"""The parts of the "optimal" method, one idea a file. docs/solver.md explains how they fit."""
