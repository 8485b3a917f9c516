"""Panels for `mtrlab page`. Python works out all that they can show, and the page looks it up.

states.py  every state that a reader can bring a step into
step.py    those states as HTML, packed for handouts/answering.js
parts.py   pictures, words and a tab's widgets as HTML
panel.py   a whole panel, which the command asks the kernel for
"""
