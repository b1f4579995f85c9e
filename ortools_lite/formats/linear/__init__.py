"""The formats of linear programs."""
