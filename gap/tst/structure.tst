gap> START_TEST("structure.tst");

# The ideals are GAP's own.
gap> L := DirectSumOfAlgebras(SimpleLieAlgebra("W", [1], GF(25)), SimpleLieAlgebra("A", 4, GF(25)));;
gap> answer := ToralIdentify(L, 3);;
gap> [answer.name, Set(answer.summandNames), answer.isSimple, answer.isRestricted];
[ fail, [ fail, "A4sc" ], false, true ]
gap> answer.radical = LieCentre(L) and ForAll(answer.chiefSeries, I -> IsIdeal(L, Subalgebra(L, Basis(I))));
true
gap> Dimension(L / answer.nilradical);
28

# Matrices, here those of su3 over GF(3).
gap> i := Z(9) ^ 2;;
gap> unitary := [[[0, 1, 0], [-1, 0, 0], [0, 0, 0]], [[0, i, 0], [i, 0, 0], [0, 0, 0]], [[0, 0, 0], [0, 0, 1], [0, -1, 0]]];;
gap> matrices := List(unitary * Z(3) ^ 0, m -> BlownUpMat(Basis(GF(9)), m));;
gap> answer := ToralIdentify(GF(3), matrices);;
gap> [answer.name, answer.quotientName, Dimension(answer.algebra), List(answer.chiefFactors, own -> own.isAbelian)];
[ "2A2sc", "A2simple", 8, [ true, false ] ]
gap> answer.algebra = LieAlgebra(GF(3), matrices) and answer.radical = LieCentre(answer.algebra);
true
gap> IsBasis(answer.basis) and ForAll(answer.basis, x -> x in LieAlgebra(GF(3), matrices));
true
gap> ToralIdentify(TrivialSubalgebra(L)).summands;
[  ]
gap> STOP_TEST("structure.tst");
