"""One lesson a file: its panel, and the tabs that only it has."""
