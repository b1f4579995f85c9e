"""Interior-point methods.

`following` and `affine` are the classroom methods, on an `iterate` of dense arrays in the form
min c'x, A x = b, x >= 0. `method` is the solver for any problem: `embedding` makes its steps, and
`rounding` takes its last point to an exact vertex.
"""
