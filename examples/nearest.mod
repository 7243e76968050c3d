# The point of a triangle that is nearest to (3, 2). It is (2, 1).
# Try --method wolfe --trace, and --method enumerate --trace.
var x >= 0;
var y >= 0;
minimize distance: (x - 3)^2 + (y - 2)^2;
subject to edge: x + y <= 3;
