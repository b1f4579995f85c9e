"""Files of semidefinite programs and of graphs."""
