"""All that leans on the private parts of Jupyter, anywidget, Voilà or plotly.

Each file tests for a feature before it uses it, and a panel still works if the feature is gone.
docs/contributing.md says what is then lost.
"""
