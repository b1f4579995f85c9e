"""What every subject shares: exact numbers, typed formulas, steps, results and displays."""
