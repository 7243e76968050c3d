# A chain of five links of length 1 hangs between hooks at (0, 0) and (4, 0), with a weight of 1
# at each joint. It comes to rest where its potential energy is least. The dual of a link is the
# energy that a unit of extra length would add, so its negative is the link's tension.
var x1 := 0.8;  var y1 := -0.5;
var x2 := 1.6;  var y2 := -1;
var x3 := 2.4;  var y3 := -1;
var x4 := 3.2;  var y4 := -0.5;
minimize energy: y1 + y2 + y3 + y4;
subject to link1: sqrt(x1^2 + y1^2) <= 1;
subject to link2: sqrt((x2 - x1)^2 + (y2 - y1)^2) <= 1;
subject to link3: sqrt((x3 - x2)^2 + (y3 - y2)^2) <= 1;
subject to link4: sqrt((x4 - x3)^2 + (y4 - y3)^2) <= 1;
subject to link5: sqrt((4 - x4)^2 + y4^2) <= 1;
