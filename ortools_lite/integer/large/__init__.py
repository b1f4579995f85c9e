"""Branch and cut for problems of some size: floating point searches, and every claim is proved.

A *gain* is the objective without its constant, turned so that more is better. Floating point only
proposes weights for the rows. The bound that they prove allows for every rounding error, and where
that is not enough to close a node, the node is solved again in fractions.
"""
