gap> START_TEST("errors.tst");
gap> RootDatumName(SimpleLieAlgebra("A", 1, Rationals));
Error, RootDatumName: <L> must be a Lie algebra over a finite field
gap> SplitMaximalToralSubalgebra(FullMatrixAlgebra(GF(2), 2));
Error, SplitMaximalToralSubalgebra: <L> must be a Lie algebra over a finite field
gap> ToralChevalleyBasis(SimpleLieAlgebra("A", 1, GF(2 ^ 89 - 1)));
Error, ToralChevalleyBasis: the field needs fewer than 2^64 elements
gap> L := SimpleLieAlgebra("A", 1, GF(3));;
gap> RootDatumName(L, -1);
Error, RootDatumName: the last argument must be a seed from 0 to 2^64 - 1
gap> ToralIsomorphism(L, SimpleLieAlgebra("A", 1, GF(9)));
Error, ToralIsomorphism: <A> and <B> must be over the same field

# A name stays text, and the program's own message comes through.
gap> ToralChevalleyBasis(L, "$(X9)");
Error, ToralChevalleyBasis: toral ended with status 2
error: `$(X9)` is not a root datum: write a name such as A5ad, A5(2), D6(n-1), E8, GL3, A3simple, 2A3sc, Res2(G2) or A3sc+T1
gap> STOP_TEST("errors.tst");
