"""The one parser of typed numbers."""

import random
from fractions import Fraction

import pytest

from mtrlab import MtrError
from mtrlab.text import typed


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        *[(text, "", "5/2") for text in ("2,5", "2.5", " 5 / 2 ", "2½", "2 1/2", "250%", "25e-1")],
        *[(text, "", "1/2") for text in ("½", "50 %", ",5", ".5", "+0,500", "５０％")],
        *[(text, "", "1000") for text in ("1000", "1 000", "1\u202f000", "1,000.0", "1.000,0")],
        ("1,000,000", "", "1000000"),
        ("1.000.000", "", "1000000"),
        ("1.125", "", "9/8"),
        ("0,125", "", "1/8"),
        ("1234,567", "", "1234567/1000"),
        ("−1½", "", "-3/2"),
        ("4 Slots", "slot", "4"),
        ("½ slot", "slot", "1/2"),
        ("50%", "%", "50"),
        *[(f"2,5 {unit}", "Mbit/s", "5/2") for unit in ("Mbit/s", "mbps", "Mb/s", "Mbit")],
        ("1Gbps", "Mbit/s", "1000"),
        ("512 kbit/s", "Mbit/s", "64/125"),
        ("2 min", "second", "120"),
        ("500ms", "second", "1/2"),
    ],
)
def test_a_number_is_read(text, unit, value):
    assert typed.fraction(text, "It", unit) == Fraction(value)


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        *[(text, "") for text in ("fast", "nan", "inf", "1/0", "1 2", "1,2,3", "2²", "1e999", "-")],
        *[(text, "") for text in ("1..2", "1/2/3", "2.5½", "1,00,000", "9" * 400, "4 slots")],
        ("50%", "slot"),
        ("10 MB/s", "Mbit/s"),
        ("10 MBps", "Mbit/s"),
    ],
)
def test_anything_else_is_refused_by_name(text, unit):
    with pytest.raises(MtrError, match=r"^Down must be a number"):
        typed.fraction(text, "Down", unit)


@pytest.mark.parametrize(
    ("text", "choice"), [("1,000", "1000 or 1."), ("12,500%", "12500 or 12.5")]
)
def test_a_comma_before_three_digits_is_ambiguous(text, choice):
    with pytest.raises(MtrError, match=f"is ambiguous: .* may mean {choice}"):
        typed.fraction(text, "It")


def test_what_a_field_shows_reads_back_as_itself():
    draw = random.Random(0)
    for _ in range(2000):
        ratio = draw.randrange(10**4) / draw.randrange(1, 1200)
        for value in ratio, round(ratio, 3), draw.random() * 10 ** draw.randrange(-9, 10):
            assert typed.number(typed.written(value), "It") == value
