"""Exercises on linear programs."""
