"""Pictures of linear programs in one, two and three variables."""
