"""Exercises on nonlinear optimisation."""
