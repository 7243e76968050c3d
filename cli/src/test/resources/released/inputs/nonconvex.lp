Minimize
 cost: x + [ - 4 x ^ 2 + 2 x * y + 2 y ^ 2 ] / 2
Subject To
 cap: x + y <= 3
Bounds
 x <= 2
 y <= 2
End
