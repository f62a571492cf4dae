F := GF(2, 2);
assert IsConway(F);
H := [
  [F!1, F!0, F!1, F!0, F.1^2, F!0, F!1, F.1^1, F!0, F.1^2],
  [F!0, F!1, F!1, F!1, F!1, F!0, F!0, F!1, F.1^1, F!1]];
