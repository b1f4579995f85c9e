"""Pictures of nonlinear problems and methods."""
