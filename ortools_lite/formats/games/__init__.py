"""Files that hold games."""
