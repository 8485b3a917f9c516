"""What every method is given, and what it gives back."""

import time
from dataclasses import dataclass, field
from typing import NamedTuple

from mtrlab.model.bounds import Bound
from mtrlab.model.network import Network
from mtrlab.model.schedule import Phase


@dataclass(frozen=True)
class Task:
    net: Network  # its demands are whole numbers if `integer`
    integer: bool = True
    time_limit: float = 30
    seed: int = 0
    started: float = field(default_factory=time.monotonic)

    def seconds_left(self) -> float:
        return max(0.0, self.started + self.time_limit - time.monotonic())


class Answer(NamedTuple):
    phases: list[Phase]
    bound: Bound | None = None  # if the method proves more than the node bound
