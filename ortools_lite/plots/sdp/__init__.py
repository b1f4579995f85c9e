"""Pictures of quadratic forms, semidefinite programs and cuts."""
