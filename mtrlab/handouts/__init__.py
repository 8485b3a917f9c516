"""Self-contained HTML that needs no kernel: problem sheets, and players for a course page."""
