\ How much of two products to make, when selling more lowers the price.
Maximize
 profit: 50 chairs + 80 tables + [ - 0.4 chairs ^ 2 - 1.0 tables ^ 2 ] / 2
Subject To
 wood:   2 chairs + 5 tables <= 400
 labour: 3 chairs + 4 tables <= 480
Bounds
 tables >= 10
End
