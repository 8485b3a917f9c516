"""Sentences about networks, matchings and frames, each worded from the values that it is given.

It is all plain text: whoever shows it escapes it.
"""
