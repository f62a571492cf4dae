# Checks toral's Chevalley bases and isomorphisms in GAP itself. Run it with TORAL set:
#   gap -q -b -A --quitonbreak tests/external/bases.g < /dev/null
folder := DirectoryTemporary();

Toral := function(arguments)
  if Process(folder, GAPInfo.SystemEnvironment.TORAL, InputTextNone(), OutputTextNone(),
      Concatenation(arguments, ["-o", "out.g"])) <> 0 then
    Error("toral failed on ", arguments);
  fi;
  return ReadAsFunction(Filename(folder, "out.g"))();
end;

# The algebra on a random basis, whose table is also written to the file.
Scrambled := function(L, file)
  local F, T;
  F := LeftActingDomain(L);
  T := StructureConstantsTable(Basis(L, RandomInvertibleMat(Dimension(L), F) * AsList(Basis(L))));
  PrintTo(Filename(folder, file), T);
  return LieAlgebraByStructureConstants(F, T);
end;

CheckImages := function(name, A, B, rows)
  local images;
  images := List(rows, row -> LinearCombination(Basis(B), row));
  if StructureConstantsTable(Basis(B, images)) <> StructureConstantsTable(Basis(A)) then
    Error(name, ": the tables differ");
  fi;
  Print("ok ", name, "\n");
end;

CheckName := function(L, name)
  local q, answer, model;
  q := String(Size(LeftActingDomain(L)));
  L := Scrambled(L, "L.g");
  answer := Toral(["recognise", "L.g", "--field", q]);
  if not name in Concatenation([answer.root_datum], answer.isomorphic_to) then
    Error(name, " was taken for ", answer.root_datum);
  fi;
  model := Toral(["algebra", answer.root_datum, "--field", q, "--basis", "chevalley"]);
  CheckImages(name, LieAlgebraByStructureConstants(answer.field, model), L, answer.basis);
end;

CheckName(SimpleLieAlgebra("G", 2, GF(9)), "G2");
CheckName(SimpleLieAlgebra("C", 3, GF(4)), "C3sc");
CheckName(SimpleLieAlgebra("D", 4, GF(2)), "D4sc");
CheckName(SimpleLieAlgebra("B", 2, GF(7)), "B2sc");
CheckName(SimpleLieAlgebra("A", 2, GF(32003)), "A2sc");
CheckName(SimpleLieAlgebra("A", 2, GF(2 ^ 61 - 1)), "A2sc");
CheckName(SimpleLieAlgebra("A", 1, GF(257 ^ 3)), "A1sc");
CheckName(FullMatrixLieAlgebra(GF(3), 3), "GL3");
CheckName(FullMatrixLieAlgebra(GF(2 ^ 20), 2), "GL2");
L := SimpleLieAlgebra("A", 3, GF(8));
CheckName(L / LieCentre(L), "G2");

# Over this field toral has a modulus of its own.
T := Toral(["algebra", "A2ad", "--field", "257^4"]);
if TestJacobi(T) <> true then
  Error("A2ad over GF(257^4) is no Lie algebra");
fi;

A := Scrambled(SimpleLieAlgebra("W", [1], GF(7)), "A.g");
B := Scrambled(A, "B.g");
CheckImages("two Witt algebras", A, B, Toral(["isomorphism", "A.g", "B.g"]).basis);
QuitGap(0);
