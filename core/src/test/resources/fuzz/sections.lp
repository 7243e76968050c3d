\Problem name: all parts
Minimize
 cost: 2 x[1,2] - y + 3 + [ 2 x[1,2] ^ 2 - 2 x[1,2] * y + 4 y ^ 2 ] / 2
Subject To
 range: -5 <= x[1,2] - y + 1 <= 2e1 \* remark *\
 4 >= z + y
 x[1,2] + 2 * z = 1
Bounds
 -inf <= y <= 1e30
 z free
 x[1,2] = .5
Generals
Binaries
End
