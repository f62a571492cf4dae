# SplitMaximalToralSubalgebra(L) for a Lie algebra L over a finite field, through the toral program.
#
#   gap> Read("toral.g");
#   gap> H := SplitMaximalToralSubalgebra(SimpleLieAlgebra("G", 2, GF(9)));
#
# The result is a verified subalgebra of L, or fail if none was found, which is no proof that none
# exists. A second argument is the seed. The environment variable TORAL names the program if it is
# not on the PATH.
#
# This file works by itself, so that it can be copied. LoadPackage("toral") reads it, and adds names,
# Chevalley bases, structure and isomorphisms.

# The file may be read again, and after the package.
if not IsBound(ToralInternal) then
  DeclareInfoClass("InfoToral");
  # What the package's functions share. It changes without notice.
  ToralInternal := rec();
fi;

# The function that gives an element's coefficients over the prime field, through any tower.
ToralInternal.Digits := function(F)
  local basis, below;
  if IsFFECollection(F) then
    basis := CanonicalBasis(GF(Size(F)));
    return c -> AsPlist(Coefficients(basis, c));
  fi;
  basis := Basis(F);
  below := ToralInternal.Digits(LeftActingDomain(F));
  return c -> Concatenation(List(Coefficients(basis, c), below));
end;

# The first powers of an element that generates F. GAP's own random numbers are left alone.
ToralInternal.PowerBasis := function(F, k)
  local source, draw, root, powers;
  if IsFFECollection(F) then
    return List([0 .. k - 1], i -> Z(Characteristic(F), k) ^ i);
  fi;
  source := RandomSource(IsMersenneTwister, 1);
  draw := function(K)
    if IsFFECollection(K) then
      return Sum(Basis(GF(Size(K))), b -> Random(source, 1, Characteristic(K)) * b);
    fi;
    return Sum(Basis(K), b -> draw(LeftActingDomain(K)) * b);
  end;
  # In a tower, the root of the defining polynomial may generate only a subfield.
  repeat
    root := draw(F);
    powers := List([0 .. k - 1], i -> root ^ i);
  until RankMat(List(powers, ToralInternal.Digits(F))) = k;
  return powers;
end;

# Keeps the values of a function on GAP's small fields, whose elements a table has again and again.
ToralInternal.Remembering := function(encode, p, k)
  local roots, known;
  roots := List([1 .. Minimum(k, LogInt(2 ^ 16, p))], d -> Z(p, d));
  known := List(roots, root -> []);
  return function(c)
    local degree, place;
    if IsZero(c) then
      return 0;
    elif not IsInternalRep(c) or DegreeFFE(c) > Length(roots) then
      return encode(c);
    fi;
    degree := DegreeFFE(c);
    place := LogFFE(c, roots[degree]) + 1;
    if not IsBound(known[degree][place]) then
      known[degree][place] := encode(c);
    fi;
    return known[degree][place];
  end;
end;

# Translates between the elements of F and the integers of toral's JSON files.
ToralInternal.Coding := function(F)
  local p, k, powers, digits, toPowers, onPowers, places, encode, coding;
  p := Characteristic(F);
  k := LogInt(Size(F), p);
  powers := ToralInternal.PowerBasis(F, k);
  digits := ToralInternal.Digits(F);
  toPowers := List(Inverse(List(powers, digits)), row -> List(row, IntFFE));
  onPowers := c -> (List(digits(c), IntFFE) * toPowers) mod p;
  places := List([0 .. k - 1], i -> p ^ i);
  encode := c -> onPowers(c * One(F)) * places;
  coding := rec(p := p, k := k, encode := ToralInternal.Remembering(encode, p, k));
  coding.modulus := Concatenation(-onPowers(powers[k] * powers[Minimum(2, k)]), [1]);
  coding.decode := function(code)
    local coefficients;
    coefficients := CoefficientsQadic(code, p);
    return Sum(PositionsProperty(coefficients, IsPosInt), i -> coefficients[i] * powers[i], Zero(F));
  end;
  return coding;
end;

ToralInternal.Header := coding -> Concatenation("{\"field\": {\"p\": ", String(coding.p),
  ", \"k\": ", String(coding.k), ", \"modulus\": [", JoinStringsWithSeparator(coding.modulus), "]}, ");

ToralInternal.WriteAlgebra := function(file, L, coding)
  local table, stream, separator, i, j, indices, codes, start, pieces, n;
  table := StructureConstantsTable(Basis(L));
  stream := OutputTextFile(file, false);
  SetPrintFormattingStatus(stream, false);
  PrintTo(stream, ToralInternal.Header(coding), "\"dim\": ", Dimension(L), ", \"products\": [");
  separator := "";
  for i in [1 .. Dimension(L)] do
    for j in [i + 1 .. Dimension(L)] do
      indices := table[i][j][1];
      codes := List(table[i][j][2], coding.encode);
      if not IsEmpty(indices) then
        start := Concatenation("[", String(i), ",", String(j), ",");
        # One call for each product, since a call costs more than an entry.
        pieces := [stream];
        for n in [1 .. Length(indices)] do
          Append(pieces, [separator, start, indices[n], ",", codes[n], "]"]);
          separator := ",\n";
        od;
        CallFuncList(PrintTo, pieces);
      fi;
    od;
  od;
  PrintTo(stream, "]}\n");
  CloseStream(stream);
end;

# An answer holds no text of the user's, so its JSON becomes a record by its punctuation alone.
ToralInternal.ReadAnswer := function(file)
  local stream, pieces, i, text;
  stream := InputTextFile(file);
  pieces := SplitString(ReadAll(stream), "\"");
  CloseStream(stream);
  for i in [2, 4 .. Length(pieces) - 1] do
    if StartsWith(pieces[i + 1], ":") then
      Add(pieces[i + 1], '=', 2);
    else
      pieces[i] := Concatenation("\"", pieces[i], "\"");
    fi;
  od;
  text := ReplacedString(Concatenation(pieces), "null", "fail");
  return EvalString(ReplacedString(ReplacedString(text, "{", "rec("), "}", ")"));
end;

ToralInternal.Element := function(L, coefficients)
  # GAP's linear combination would take dim^2 operations here, which large fields make slow.
  if IsCanonicalBasisFullSCAlgebra(Basis(L)) then
    return ObjByExtRep(FamilyObj(Zero(L)), coefficients);
  fi;
  return LinearCombination(Basis(L), coefficients);
end;

ToralInternal.Program := function(caller)
  local program;
  if IsBound(GAPInfo.SystemEnvironment.TORAL) then
    program := GAPInfo.SystemEnvironment.TORAL;
  else
    program := Filename(DirectoriesSystemPrograms(), "toral");
  fi;
  if program = fail or IsExecutableFile(program) <> true then
    ErrorNoReturn(caller, ": put toral on the PATH, or its path in TORAL");
  fi;
  # The shell would look for a bare name on the PATH.
  if not '/' in program then
    return Concatenation("./", program);
  fi;
  return program;
end;

ToralInternal.Check := function(caller, L)
  local F;
  if not (IsLieAlgebra(L) and IsField(LeftActingDomain(L)) and IsFinite(LeftActingDomain(L))) then
    ErrorNoReturn(caller, ": <L> must be a Lie algebra over a finite field");
  fi;
  F := LeftActingDomain(L);
  if Dimension(L) > 0 and Size(F) >= 2 ^ 64 then
    ErrorNoReturn(caller, ": the field needs fewer than 2^64 elements");
  fi;
  if Dimension(L) > 4096 then
    ErrorNoReturn(caller, ": the dimension is past the limit of 4096");
  fi;
end;

# Runs a command of toral on the files that `writers` make. It gives the answer, or fail.
ToralInternal.Run := function(caller, command, writers, seed, options)
  local program, folder, files, i, output, said, stream, status, answer;
  program := ToralInternal.Program(caller);
  folder := DirectoryTemporary();
  files := List([1 .. Length(writers)], i -> Filename(folder, Concatenation(String(i), ".json")));
  for i in [1 .. Length(writers)] do
    writers[i](files[i]);
  od;
  output := Filename(folder, "answer.json");
  said := "";
  stream := OutputTextString(said, false);
  SetPrintFormattingStatus(stream, false);
  # The shell is there to join the two output streams, which GAP cannot do.
  status := Process(DirectoryCurrent(), "/bin/sh", InputTextNone(), stream,
    Concatenation(["-c", "exec \"$0\" \"$@\" 2>&1", program, command], files, options,
      [Concatenation("--seed=", String(seed)), "-o", output]));
  CloseStream(stream);
  answer := fail;
  if status = 0 then
    answer := ToralInternal.ReadAnswer(output);
  fi;
  RemoveDirectoryRecursively(ShallowCopy(Filename(folder, "")));
  if status = 1 then
    Info(InfoToral, 1, Chomp(said));
  elif status <> 0 then
    ErrorNoReturn(Concatenation(caller, ": toral ended with status ", String(status), "\n", Chomp(said)));
  fi;
  return answer;
end;

# The same for algebras over one field. The answer's function `elements` turns its vectors into
# elements of the last.
ToralInternal.Ask := function(caller, command, algebras, seed, options)
  local L, coding, writer, answer;
  L := algebras[Length(algebras)];
  coding := ToralInternal.Coding(LeftActingDomain(L));
  writer := A -> function(file) ToralInternal.WriteAlgebra(file, A, coding); end;
  answer := ToralInternal.Run(caller, command, List(algebras, writer), seed, options);
  if answer <> fail then
    answer.elements := rows -> List(rows, v -> ToralInternal.Element(L, List(v, coding.decode)));
  fi;
  return answer;
end;

SplitMaximalToralSubalgebra := function(L, seed...)
  local caller, answer;
  caller := "SplitMaximalToralSubalgebra";
  ToralInternal.Check(caller, L);
  if Dimension(L) = 0 then
    return L;
  fi;
  answer := ToralInternal.Ask(caller, "solve", [L], Concatenation(seed, [1])[1], []);
  if answer = fail then
    return fail;
  fi;
  return SubalgebraNC(L, answer.elements(answer.basis), "basis");
end;
