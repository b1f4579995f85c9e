"""Games of many players, who may form coalitions and share what these earn."""
