"""Khachiyan's ellipsoid method, from one cut to the exact optimum of a linear program."""
