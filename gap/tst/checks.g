# Checks of toral's answers that use GAP alone.
ToralTest := rec();

ToralTest.Scrambled := function(L)
  local F, change;
  F := LeftActingDomain(L);
  repeat
    change := List([1 .. Dimension(L)], i -> List([1 .. Dimension(L)], j -> Random(F)));
  until RankMat(change) = Dimension(L);
  return LieAlgebraByStructureConstants(F,
    StructureConstantsTable(Basis(L, List(change, row -> LinearCombination(Basis(L), row)))));
end;

# The dimension of the torus, if it is split and the centre of a nilpotent centraliser.
ToralTest.Torus := function(L)
  local H, C, isSplit;
  H := SplitMaximalToralSubalgebra(L, 5);
  C := LieCentralizer(L, H);
  isSplit := ad -> ad ^ Size(LeftActingDomain(L)) = ad;
  if IsSubset(L, H) and ForAll(Basis(H), h -> isSplit(AdjointMatrix(Basis(L), h)))
      and IsLieNilpotent(C) and LieCentre(C) = H then
    return Dimension(H);
  fi;
  return false;
end;

# The table that the program writes for a name, with integer constants.
ToralTest.Model := function(name, p)
  local file;
  file := Filename(DirectoryTemporary(), "model.g");
  Process(DirectoryCurrent(), ToralInternal.Program("test"), InputTextNone(), OutputTextNone(),
    ["algebra", name, "--field", String(p), "--basis", "chevalley", "-o", file]);
  return ReadAsFunction(file)();
end;

# The name, if its table is the one on the basis.
ToralTest.Name := function(L)
  local answer, B, model, holds;
  answer := ToralRecognise(L);
  B := Basis(L, BasisVectors(answer.basis));
  model := ToralTest.Model(answer.name, Characteristic(L));
  holds := function(i, j)
    local terms;
    terms := ListN(model[i][j][1], model[i][j][2], {k, c} -> IntFFE(c) * B[k]);
    return B[i] * B[j] = Sum(terms, Zero(L));
  end;
  if B <> fail and ForAll([1 .. Length(B)], i -> ForAll([1 .. i], j -> holds(i, j))) then
    return answer.name;
  fi;
  return false;
end;

ToralTest.Isomorphic := function(A, B)
  local map, images;
  map := ToralIsomorphism(A, B);
  images := List(Basis(A), x -> Image(map, x));
  return IsAlgebraHomomorphism(map) and Basis(B, images) <> fail
    and List(images, y -> PreImageElm(map, y)) = AsList(Basis(A))
    and ForAll(Basis(A), x -> ForAll(Basis(A), y -> (x * y) ^ map = x ^ map * y ^ map));
end;

ToralTest.All := L ->
  [ToralTest.Torus(L), ToralTest.Name(L), ToralTest.Isomorphic(L, ToralTest.Scrambled(L))];

ToralTest.Extension := function(F, coefficients)
  return AlgebraicExtension(F, UnivariatePolynomial(F, coefficients * One(F)));
end;
