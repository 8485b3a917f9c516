"""`python -m mtrlab` runs the command."""

from mtrlab.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
