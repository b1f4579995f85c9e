"""Pictures of integer programs."""
