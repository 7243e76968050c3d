Minimize
 cost: - x + [ 2 y ^ 2 ] / 2
Subject To
 floor: x + y >= 1
End
