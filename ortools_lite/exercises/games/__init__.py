"""Exercises on games."""
