# Over GF(2^2). Load it with ReadAsFunction(FILE)().
return [
  [Z(4)^0, 0*Z(2), Z(4)^0, 0*Z(2), Z(4)^2, 0*Z(2), Z(4)^0, Z(4)^1, 0*Z(2), Z(4)^2],
  [0*Z(2), Z(4)^0, Z(4)^0, Z(4)^0, Z(4)^0, 0*Z(2), 0*Z(2), Z(4)^0, Z(4)^1, Z(4)^0]];
