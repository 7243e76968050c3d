Minimize
 cost: x + y + [ 2 x ^ 2 ] / 2
Subject To
 low: x + y >= 3
 high: x + y <= 1
End
