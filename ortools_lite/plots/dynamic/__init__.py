"""Pictures of decision processes and stopping problems."""
