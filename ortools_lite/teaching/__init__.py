"""The lecturer's kit: exercise sheets, and the editions of the course."""
