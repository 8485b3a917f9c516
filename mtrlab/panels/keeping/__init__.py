"""Keeping a panel's edited network for next time, and handing it on.

`keeper.py` does both for one panel. `notebook.py` tells it where it stands, `edits.py` holds its
file, and `links.py` and `sharing.py` are behind its Share button.
"""
