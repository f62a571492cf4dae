gap> START_TEST("algebras.tst");
gap> ReadPackage("toral", "tst/checks.g");;

# Matrix algebras, subalgebras, ideals, quotients and sums.
gap> gl := FullMatrixLieAlgebra(GF(9), 3);;
gap> ToralTest.All(gl);
[ 3, "GL3", true ]
gap> sl := LieDerivedSubalgebra(gl);;
gap> ToralTest.All(sl);
[ 2, "A2sc", true ]
gap> ToralTest.All(sl / LieCentre(sl));
[ 1, "A2simple", true ]
gap> F := ToralTest.Extension(GF(3), [1, 0, 1]);;
gap> ToralTest.All(LieDerivedSubalgebra(FullMatrixLieAlgebra(F, 3)));
[ 2, "A2sc", true ]
gap> L := SimpleLieAlgebra("F", 4, GF(5));;
gap> K := Subalgebra(L, Concatenation(List(CanonicalGenerators(RootSystem(L)), xs -> xs{[1, 3]})));;
gap> Dimension(K);
8
gap> ToralTest.All(K){[1, 3]};
[ 2, true ]
gap> ToralTest.Name(DirectSumOfAlgebras(List([1, 2], i -> SimpleLieAlgebra("G", 2, GF(5)))));
"G2+G2"
gap> ToralTest.Isomorphic(sl, SimpleLieAlgebra("A", 2, GF(9)));
true

# An algebra with no root datum.
gap> W := SimpleLieAlgebra("W", [1], GF(7));;
gap> [ToralTest.Torus(W), RootDatumName(W), ToralChevalleyBasis(W)];
[ 1, fail, fail ]
gap> ToralTest.Isomorphic(W, ToralTest.Scrambled(W));
true

# Names, and seeds.
gap> L := ToralTest.Scrambled(SimpleLieAlgebra("G", 2, GF(2)));;
gap> ToralRecognise(L, "A3simple", 7).isomorphicTo;
[ "G2" ]
gap> ToralChevalleyBasis(L, "B2sc+T4");
fail
gap> vectors := seed -> BasisVectors(ToralChevalleyBasis(L, seed));;
gap> [vectors(2) = vectors(2), vectors(2) = vectors(3)];
[ true, false ]
gap> Coefficients(ToralChevalleyBasis(L, 2), vectors(2)[3]) = IdentityMat(14, GF(2))[3];
true

# The smallest algebras.
gap> zero := TrivialSubalgebra(L);;
gap> [SplitMaximalToralSubalgebra(zero) = zero, RootDatumName(zero), IsBijective(ToralIsomorphism(zero, zero))];
[ true, fail, true ]
gap> ToralTest.All(Subalgebra(L, [L.1]));
[ 1, "T1", true ]

# The verdict behind a fail.
gap> ToralIsomorphism(SimpleLieAlgebra("B", 3, GF(5)), SimpleLieAlgebra("C", 3, GF(5)));
fail
gap> SetInfoLevel(InfoToral, 1);
gap> ToralIsomorphism(L, zero);
#I  A is not isomorphic to B; they differ in the dimension
fail
gap> SetInfoLevel(InfoToral, 0);
gap> STOP_TEST("algebras.tst");
