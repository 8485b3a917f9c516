"""Lesson 9: from what the houses want to Mbit/s, and how to give them more."""

from mtrlab.lessons.traffic import delay, steps, upgrades

STEPS = [
    steps.from_traffic_to_slots,
    steps.what_each_house_gets,
    steps.a_detour,
    steps.tolls,
    upgrades.a_second_gateway,
    upgrades.faster_radios,
    delay.the_order_of_the_slots,
]
