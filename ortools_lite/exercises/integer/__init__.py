"""Exercises on integer programs."""
