"""Exercises on decisions."""
