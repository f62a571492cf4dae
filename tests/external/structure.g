# Checks `toral identify` against GAP on generated families, and prints the time that each side takes.
#   gap -q -b -A --quitonbreak tests/external/structure.g < /dev/null
folder := DirectoryTemporary();
spent := rec(small := 0, large := 0, radical := 0, summands := 0);
count := rec(small := 0, large := 0);
# Past this dimension, GAP can take minutes for one radical.
largestSmall := 14;

Toral := function(arguments)
  if Process(folder, GAPInfo.SystemEnvironment.TORAL, InputTextNone(), OutputTextNone(),
      Concatenation(arguments, ["-o", "out.g"])) <> 0 then
    Error("toral failed on ", arguments);
  fi;
  return ReadAsFunction(Filename(folder, "out.g"))();
end;

Timed := function(key, work)
  local start, result;
  start := NanosecondsSinceEpoch();
  result := work();
  spent.(key) := spent.(key) + NanosecondsSinceEpoch() - start;
  return result;
end;

Standard := function(name, F)
  return LieAlgebraByStructureConstants(F,
    Toral(["algebra", name, "--field", String(Size(F)), "--basis", "chevalley"]));
end;

Check := function(label, given)
  local F, T, L, size, answer, vectors, require, below, factor, above, parts, dims;
  F := LeftActingDomain(given);
  T := StructureConstantsTable(Basis(given, RandomInvertibleMat(Dimension(given), F) * AsList(Basis(given))));
  PrintTo(Filename(folder, "L.g"), T);
  L := LieAlgebraByStructureConstants(F, T);
  size := "large";
  if Dimension(L) <= largestSmall then
    size := "small";
  fi;
  answer := Timed(size, {} -> Toral(["identify", "L.g", "--threads", "1", "--field", String(Size(F))]));
  vectors := rows -> List(rows, row -> LinearCombination(Basis(L), row));
  require := function(holds, what)
    if not holds then
      Error(label, " over ", F, ": ", what);
    fi;
  end;
  if size = "small" then
    require(Subspace(L, vectors(answer.radical)) = Timed("radical", {} -> LieSolvableRadical(L)), "radical");
    require(Subspace(L, vectors(answer.nilradical)) = LieNilRadical(L), "nilradical");
  fi;
  require(answer.solvable = IsLieSolvable(L) and answer.restricted = IsRestrictedLieAlgebra(L), "flags");
  # GAP may keep central lines together, so only the other summands are compared.
  parts := Filtered(Timed("summands", {} -> DirectSumDecomposition(L)), I -> not IsLieAbelian(I));
  dims := List(Filtered(answer.summands, own -> not own.abelian), own -> own.dim);
  require(SortedList(List(parts, Dimension)) = SortedList(dims), "summands");
  dims := List(MTX.CompositionFactors(GModuleByMats(List(Basis(L), x -> AdjointMatrix(Basis(L), x)), F)), MTX.Dimension);
  require(SortedList(dims) = SortedList(List(answer.chief_factors, own -> own.dim)), "chief factors");
  below := [];
  for factor in answer.chief_factors do
    Append(below, vectors(factor.basis));
    above := Subspace(L, below);
    require(ForAll(vectors(factor.basis), x -> ForAll(Basis(L), y -> x * y in above)), "chief series");
  od;
  if answer.name <> fail then
    T := StructureConstantsTable(Basis(Standard(answer.name, F)));
    require(StructureConstantsTable(Basis(L, vectors(answer.basis))){[1 .. Dimension(L)]} = T{[1 .. Dimension(L)]}, "basis");
  fi;
  count.(size) := count.(size) + 1;
  return answer.name;
end;

CheckName := function(name, L)
  if Check(name, L) <> name then
    Error(name, " over ", LeftActingDomain(L), " got another name");
  fi;
end;

# The matrices X over K, as an algebra over F, with X J + J bar(X)^T = 0 and trace 0.
Skew := function(F, K, J, bar)
  local space, basis, equations, blown, flat, table, pair, bracket;
  space := Concatenation(List(Basis(AsField(F, K)), w -> w * List(Basis(K ^ [Length(J), Length(J)]))));
  basis := Basis(AsField(F, K));
  equations := List(space, X -> Concatenation(List(
    Concatenation(Flat(X * J + J * TransposedMat(List(X, row -> List(row, bar)))), [TraceMat(X)]),
    c -> AsPlist(Coefficients(basis, c)))));
  blown := List(NullspaceMat(equations), v -> BlownUpMat(basis, LinearCombination(space, AsPlist(v))));
  # GAP's own algebras of matrices take minutes over the table.
  flat := List(blown, Concatenation);
  table := EmptySCTable(Length(flat), Zero(F), "antisymmetric");
  for pair in Combinations([1 .. Length(flat)], 2) do
    bracket := SolutionMat(flat, Concatenation(LieBracket(blown[pair[1]], blown[pair[2]])));
    SetEntrySCTable(table, pair[1], pair[2], Concatenation(List([1 .. Length(flat)], k -> [bracket[k], k])));
  od;
  return LieAlgebraByStructureConstants(F, table);
end;

q := 0;
for case in [[2, 3, "2A2ad"], [2, 4, "2A3sc"], [3, 3, "2A2sc"], [4, 3, "2A2ad"], [5, 4, "2A3ad"]] do
  q := case[1];
  CheckName(case[3], Skew(GF(q), GF(q ^ 2), IdentityMat(case[2], GF(q)), c -> c ^ q));
od;
for case in [[3, 4, "Res2(A1ad)"], [7, 8, "2D4ad"]] do
  q := case[1];
  form := DiagonalMat(Concatenation([Z(q)], List([2 .. case[2]], i -> Z(q) ^ 0)));
  CheckName(case[3], Skew(GF(q), GF(q), form, c -> c));
od;

# Levi and parabolic subalgebras, and the centralisers of random elements.
for case in [["B3sc", 2], ["C3ad", 2], ["A5sc", 3], ["G2", 3], ["A4sc", 5], ["D4ad", 4]] do
  L := Standard(case[1], GF(case[2]));
  PrintTo(Filename(folder, "L.g"), StructureConstantsTable(Basis(L)));
  roots := Toral(["recognise", "L.g", "--field", String(case[2]), "--as", case[1]]).roots;
  for node in [1 .. Length(roots[1])] do
    levi := SubalgebraNC(L, Basis(L){PositionsProperty(roots, root -> root[node] = 0)}, "basis");
    if Check("a Levi subalgebra", levi) = fail then
      Error("a Levi subalgebra of ", case, " has no name");
    fi;
    Check("a parabolic subalgebra", SubalgebraNC(L, Basis(L){PositionsProperty(roots, root -> root[node] >= 0)}, "basis"));
  od;
  Check("a centraliser", LieCentralizer(L, Subalgebra(L, [Random(L)])));
od;

for q in [2, 3, 4] do
  for group in [SymmetricGroup(3), DihedralGroup(IsPermGroup, 8), AlternatingGroup(4), DihedralGroup(IsPermGroup, 10)] do
    Check("a group algebra", LieAlgebra(GroupRing(GF(q), group)));
  od;
od;
Check("W(1;2)", SimpleLieAlgebra("W", [2], GF(3)));
Check("W(2;1)", SimpleLieAlgebra("W", [1, 1], GF(3)));
Check("H(2;1)", SimpleLieAlgebra("H", [1, 1], GF(5)));

ms := total -> QuoInt(total, 10 ^ 6);
Print("ok radicals of ", count.small, " algebras: toral ", ms(spent.small), " ms, GAP ", ms(spent.radical), " ms\n");
Print("ok summands of ", count.small + count.large, " algebras: toral ", ms(spent.small + spent.large), " ms, GAP ",
  ms(spent.summands), " ms\n");
QuitGap(0);
