"""Text fields. Python takes what is typed or refuses it, and typing.js shows which."""

from collections.abc import Callable, Mapping

import traitlets

from mtrlab.errors import MtrError
from mtrlab.widgets.base import Control, script


class TakesTyping(Control):
    """A control with text fields, each of which has a key.

    Text that is refused is a *slip*. It stays in its field, with the reason, until the reader
    types again or the field's value is changed in some other way.
    """

    slips = traitlets.Dict().tag(sync=True)  # by key, {"text": …, "reason": …, "value": …}
    keeps_values = True  # a slip leaves its field's value as it was, and its reason says so

    def values(self) -> Mapping[str, str]:
        """The text of each field's value, by its key."""
        raise NotImplementedError

    def offer(self, key: str, text: str, take: Callable[[], object]) -> None:
        """Call `take`, which uses the text that was typed in this field or raises MtrError."""
        with self.hold_sync():
            try:
                take()
                self.slips = {other: slip for other, slip in self.slips.items() if other != key}
            except MtrError as error:
                value = self.values().get(key, "")
                reason = str(error)
                if value and self.keeps_values:
                    reason += f" It is still {value}."
                self.slips = self.slips | {key: {"text": text, "reason": reason, "value": value}}
        self.restore()

    @traitlets.observe(traitlets.All)
    def _drop_old_slips(self, change: traitlets.Bunch) -> None:
        if not self.slips or change["name"] == "slips":
            return
        values = self.values()
        self.slips = {
            key: slip for key, slip in self.slips.items() if values.get(key) == slip["value"]
        }


class Fields(TakesTyping):
    """A table of labelled fields. Gestures arrive as (key, text)."""

    _esm = script("typing.js", "fields.js")
    noun = traitlets.Unicode().tag(sync=True)
    rows = traitlets.List[list[str]]().tag(sync=True)  # [key, label, text]

    def values(self) -> Mapping[str, str]:
        """From the rows."""
        return {key: text for key, _, text in self.rows}

    def check(self) -> None:
        """Refuse to go on while a field holds a slip."""
        for key, label, _ in self.rows:
            if key in self.slips:
                name = f"{self.noun} {label}".strip()
                raise MtrError(f"First correct “{name}”, which is marked in red.")
