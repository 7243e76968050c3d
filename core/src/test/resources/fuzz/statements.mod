param p default 2, > 0; /* a remark */ option solver "any";
var x "first" >= -Infinity, <= p^3, := 1; var y >= 0 default 2;
let y := sqrt(p) / exp(1);
maximize f: (x - y)^3 - (x - y)**2 * (x - y) - abs(x + 1e-200*y)^2 - 2*abs(y - 1);
subj to a: -1 <= (x + y) / p <= 1e20;
s.t. b: 2*x == y^1 + x^0;
c: cos(0) >= x;
solve; display x; end;
