gap> START_TEST("fields.tst");
gap> ReadPackage("toral", "tst/checks.g");;
gap> over := F -> ToralTest.All(ToralTest.Scrambled(SimpleLieAlgebra("G", 2, F)));;
gap> small := F -> ToralTest.All(ToralTest.Scrambled(FullMatrixLieAlgebra(F, 2)));;

# GAP's own fields: prime, small, large, and with a basis over a subfield.
gap> Set([GF(2), GF(251), GF(9), GF(2 ^ 16), GF(2, [1, 0, 1, 1] * Z(2))], over);
[ [ 2, "G2", true ] ]
gap> Set([GF(2 ^ 20), GF(2 ^ 63), GF(GF(4), 2)], small);
[ [ 2, "GL2", true ] ]
gap> small(GF(3 ^ 40)){[1, 3]};
[ 2, true ]

# Large primes, and an extension of one whose Conway polynomial toral does not know.
gap> Set([GF(257), GF(32003), GF(2 ^ 31 - 1), GF(2 ^ 64 - 59)], over);
[ [ 2, "G2", true ] ]
gap> Set([GF(257 ^ 2), GF(65537 ^ 2), GF(257 ^ 4)], F -> small(F){[1, 3]});
[ [ 2, true ] ]

# Extensions whose root is not primitive, and not Conway's.
gap> over(ToralTest.Extension(GF(3), [1, 0, 1]));
[ 2, "G2", true ]
gap> small(ToralTest.Extension(GF(2), [1, 1, 1, 1, 1]));
[ 2, "GL2", true ]
gap> small(ToralTest.Extension(GF(2), Concatenation([1, 1], 0 * [2 .. 62], [1])));
[ 2, "GL2", true ]

# Towers. In the first and the last, the root alone generates only GF(8).
gap> small(ToralTest.Extension(GF(4), [1, 1, 0, 1]));
[ 2, "GL2", true ]
gap> F := ToralTest.Extension(GF(2), [1, 1, 1]);;
gap> small(ToralTest.Extension(F, [RootOfDefiningPolynomial(F), One(F), One(F)]));
[ 2, "GL2", true ]
gap> small(ToralTest.Extension(F, [1, 1, 0, 1]));
[ 2, "GL2", true ]

# A table whose entries lie in a subfield is still read over its own field.
gap> e := [[0, 1], [0, 0]] * One(GF(3));;
gap> matrices := List([e, TransposedMat(e), Z(9) * e], m -> BlownUpMat(Basis(GF(9)), m));;
gap> RootDatumName(LieAlgebra(GF(3), matrices));
fail
gap> ToralTest.Torus(LieAlgebra(GF(9), matrices));
2

# GAP's random numbers are left alone.
gap> L := SimpleLieAlgebra("G", 2, ToralTest.Extension(GF(4), [1, 1, 0, 1]));;
gap> before := State(GlobalMersenneTwister);;
gap> RootDatumName(L);
"G2"
gap> State(GlobalMersenneTwister) = before;
true
gap> STOP_TEST("fields.tst");
