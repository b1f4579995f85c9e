\ Pieces of furniture a week, in the CPLEX LP format.
Maximize
 profit: 55 tables + 32.5 shelves + 21 benches
Subject To
 wood:     4 tables + 1.5 shelves + 2 benches <= 90
 sawing:   1.5 tables + shelves + 0.5 benches <= 40
 painting: 2 tables + 1.5 shelves + benches <= 56
Bounds
 shelves <= 20
 benches >= 3
End
