# The structure of an algebra. doc/toral.xml describes it.

# `vectors(record, key, keyOfMatrices)` gives the elements of L that a part of the answer lists.
ToralInternal.Structure := function(L, answer, vectors)
  local ideal, result, below, factor, lifts;
  ideal := basis -> IdealNC(L, basis, "basis");
  result := rec(algebra := L, name := answer.name, basis := fail, quotientName := answer.quotient_name,
    isSimple := answer.simple, isSolvable := answer.solvable, isRestricted := answer.restricted,
    centroidDimension := answer.centroid_dim,
    radical := ideal(vectors(answer, "radical", "radical_matrices")),
    nilradical := ideal(vectors(answer, "nilradical", "nilradical_matrices")),
    summands := List(answer.summands, own -> ideal(vectors(own, "basis", "matrices"))),
    summandNames := List(answer.summands, own -> own.name),
    chiefSeries := [ideal([])], chiefFactors := []);
  below := [];
  for factor in answer.chief_factors do
    lifts := vectors(factor, "basis", "matrices");
    below := Concatenation(below, lifts);
    Add(result.chiefFactors, rec(name := factor.name, isAbelian := factor.abelian, lifts := lifts));
    Add(result.chiefSeries, ideal(below));
  od;
  # This spares GAP its own closure of generating matrices.
  if not HasDimension(L) then
    UseBasis(L, below);
  fi;
  if answer.name <> fail then
    result.basis := BasisNC(L, vectors(answer, "basis", "matrices"));
  fi;
  return result;
end;

ToralInternal.IdentifyMatrices := function(caller, F, matrices, seed)
  local isOverF, coding, writer, answer, element;
  isOverF := matrix -> IsList(matrix) and ForAll(matrix, row -> IsList(row) and ForAll(row, c -> c in F));
  if not (IsFinite(F) and IsList(matrices) and ForAll(matrices, isOverF)) then
    ErrorNoReturn(caller, ": <matrices> must be a list of matrices over the finite field <F>");
  fi;
  coding := ToralInternal.Coding(F);
  writer := function(file)
    local codes;
    codes := List(matrices, matrix -> List(matrix, row -> List(AsPlist(row), coding.encode)));
    FileString(file, Concatenation(ToralInternal.Header(coding), "\"matrices\": ", String(codes), "}"));
  end;
  answer := ToralInternal.Run(caller, "identify", [writer], seed, []);
  element := codes -> LieObject(List(codes, row -> List(row, coding.decode)));
  return ToralInternal.Structure(LieAlgebra(F, matrices), answer,
    {record, key, keyOfMatrices} -> List(record.(keyOfMatrices), element));
end;

InstallGlobalFunction(ToralIdentify, function(L, rest...)
  local caller, matrices, seed, answer;
  caller := "ToralIdentify";
  if IsField(L) and not IsEmpty(rest) then
    matrices := Remove(rest, 1);
    return ToralInternal.IdentifyMatrices(caller, L, matrices, ToralInternal.Seed(caller, rest));
  fi;
  ToralInternal.Check(caller, L);
  seed := ToralInternal.Seed(caller, rest);
  if Dimension(L) = 0 then
    answer := rec(name := fail, quotient_name := fail, simple := false, solvable := true,
      restricted := true, centroid_dim := 0, summands := [], chief_factors := []);
    return ToralInternal.Structure(L, answer, {record, key, keyOfMatrices} -> []);
  fi;
  answer := ToralInternal.Ask(caller, "identify", [L], seed, []);
  return ToralInternal.Structure(L, answer, {record, key, keyOfMatrices} -> answer.elements(record.(key)));
end);
