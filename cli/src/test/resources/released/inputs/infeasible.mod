var x;
minimize f: exp(x);
subject to near: x <= 1;
subject to far: x >= 2;
