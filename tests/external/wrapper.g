# Tests gap/toral.g and the GAP output in GAP itself. Run from the project's root, with TORAL set:
#   gap -q -b -A --quitonbreak tests/external/wrapper.g < /dev/null
Read("gap/toral.g");

Check := function(name, L, rank)
  local H, C, ad;
  H := SplitMaximalToralSubalgebra(L, 5);
  C := LieCentralizer(L, H);
  for ad in List(Basis(H), h -> AdjointMatrix(Basis(L), h)) do
    if ad ^ Size(LeftActingDomain(L)) <> ad then
      Error(name, ": not split");
    fi;
  od;
  if not (IsSubset(L, H) and Dimension(H) = rank and IsLieNilpotent(C) and LieCentre(C) = H) then
    Error(name, ": not a maximal toral subalgebra");
  fi;
  Print("ok ", name, "\n");
end;

OnRandomBasis := function(L)
  local F;
  F := LeftActingDomain(L);
  return LieAlgebraByStructureConstants(F,
    StructureConstantsTable(Basis(L, RandomInvertibleMat(Dimension(L), F) * AsList(Basis(L)))));
end;

FromToral := function(datum, q)
  local file;
  file := Filename(DirectoryTemporary(), "L.g");
  Process(DirectoryCurrent(), GAPInfo.SystemEnvironment.TORAL, InputTextNone(), OutputTextNone(),
    ["algebra", datum, "--field", String(q), "-o", file]);
  return LieAlgebraByStructureConstants(GF(q), ReadAsFunction(file)());
end;

Check("G2 over GF(9)", OnRandomBasis(SimpleLieAlgebra("G", 2, GF(9))), 2);
Check("C3 over GF(4), with entries in GF(2)", SimpleLieAlgebra("C", 3, GF(4)), 3);
Check("F4 over GF(2)", SimpleLieAlgebra("F", 4, GF(2)), 4);
Check("A2 over GF(3^20)", OnRandomBasis(SimpleLieAlgebra("A", 2, GF(3 ^ 20))), 2);
Check("gl3 over GF(3), as matrices", FullMatrixLieAlgebra(GF(3), 3), 3);
Check("gl4 over GF(8)", OnRandomBasis(FullMatrixLieAlgebra(GF(8), 4)), 4);
Check("B2 over GF(7)", OnRandomBasis(SimpleLieAlgebra("B", 2, GF(7))), 2);
Check("toral's A2ad over GF(2^20)", FromToral("A2ad", 2 ^ 20), 2);
Check("toral's B2sc over GF(27)", FromToral("B2sc", 27), 2);

# sl2 over GF(9), seen as an algebra over GF(3), is not split.
e := [[0, 1], [0, 0]] * One(GF(3));
L := LieAlgebra(GF(3), List([e, TransposedMat(e), Z(9) * e], m -> BlownUpMat(Basis(GF(9)), m)));
if Dimension(L) <> 6 or SplitMaximalToralSubalgebra(L) <> fail then
  Error("a form that is not split was solved");
fi;
Print("ok a form that is not split\n");
QuitGap(0);
