# The cheapest closed cylindrical tank that holds 50 cubic metres under a roof 4 metres high.
# This is a geometric program: it needs no start, and the dual weights are the shares of the cost.
param pi := 3.141592653589793;
var radius >= 0;
var height >= 0, <= 4;
minimize cost: 90*2*pi*radius^2 + 60*2*pi*radius*height;   # the ends, and the wall
subject to volume: pi*radius^2*height >= 50;
