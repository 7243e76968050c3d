# Three assets each carry a third of the portfolio's variance. The figures are made up.
# Where y'Cy/2 - sum log y is least, every y_i (Cy)_i is 1; the weights are y, scaled to sum to 1.
# The rows only carry that scaling out. Without them the model is convex, and its answer optimal.
param ss := 0.0400;  param sb := 0.0020;  param sg := 0.0030;
param bb := 0.0025;  param bg := 0.0015;  param gg := 0.0225;
var s >= 0;  var b >= 0;  var g >= 0;
var stocks := 1/3;  var bonds := 1/3;  var gold := 1/3;
minimize f: (ss*s^2 + bb*b^2 + gg*g^2)/2 + sb*s*b + sg*s*g + bg*b*g - log(s) - log(b) - log(g);
subject to weight_s: stocks = s/(s + b + g);
subject to weight_b: bonds = b/(s + b + g);
subject to weight_g: gold = g/(s + b + g);
