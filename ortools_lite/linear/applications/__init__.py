"""Problems that are built from plain data, and answered in their own terms."""
