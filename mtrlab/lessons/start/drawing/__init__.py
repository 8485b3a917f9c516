"""Lesson 0's landscape, as SVG and HTML. Its colours and its motion are in widgets/village.css.

plan.py says where things stand, scenery.py draws what never changes, traffic.py the dishes, beams
and packets, and cards.py the small charts in the foreground.
"""
