"""Integer programming."""
