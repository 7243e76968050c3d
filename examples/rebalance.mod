# Move two holdings toward a 70/30 target, where trading costs 10 % of the amount.
# The costs stop the move at 65/35.
param cost := 0.1;
var stocks >= 0;
var bonds >= 0;
minimize regret: (stocks - 0.7)^2 + (bonds - 0.3)^2
               + cost*(abs(stocks - 0.5) + abs(bonds - 0.5));
subject to invested: stocks + bonds = 1;
