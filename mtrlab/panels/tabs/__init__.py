"""What several lessons share: whole tabs, and parts that a tab makes in `build` and then holds."""
