# SplitMaximalToralSubalgebra(L) for a Lie algebra L over a finite field, through the toral program.
#
#   gap> Read("toral.g");
#   gap> H := SplitMaximalToralSubalgebra(SimpleLieAlgebra("G", 2, GF(9)));
#
# The result is a verified subalgebra of L, or fail if none was found, which is no proof that none
# exists. A second argument is the seed. The environment variable TORAL names the program if it is
# not on the PATH.

SplitMaximalToralSubalgebra := function(L, seed...)
  local F, program, folder, table, answer, basis, stream, status, vectors;
  if not (IsLieAlgebra(L) and IsField(LeftActingDomain(L)) and IsFinite(LeftActingDomain(L))) then
    ErrorNoReturn("SplitMaximalToralSubalgebra: <L> must be a Lie algebra over a finite field");
  fi;
  if Dimension(L) = 0 then
    return L;
  fi;
  if IsBound(GAPInfo.SystemEnvironment.TORAL) then
    program := GAPInfo.SystemEnvironment.TORAL;
  else
    program := Filename(DirectoriesSystemPrograms(), "toral");
  fi;
  if program = fail or IsExecutableFile(program) <> true then
    ErrorNoReturn("SplitMaximalToralSubalgebra: put toral on the PATH, or its path in TORAL");
  fi;

  F := LeftActingDomain(L);
  basis := Basis(L);
  folder := DirectoryTemporary();
  table := Filename(folder, "algebra.g");
  answer := Filename(folder, "torus.g");
  stream := OutputTextFile(table, false);
  SetPrintFormattingStatus(stream, false);
  PrintTo(stream, StructureConstantsTable(basis));
  CloseStream(stream);

  status := Process(DirectoryCurrent(), program, InputTextNone(), OutputTextNone(),
    ["solve", table, "--field", String(Size(F)), "--seed", String(Concatenation(seed, [1])[1]),
     "-o", answer]);
  RemoveFile(table);
  if status = 1 then
    return fail;
  elif status <> 0 then
    ErrorNoReturn("SplitMaximalToralSubalgebra: toral ended with status ", status);
  fi;
  vectors := ReadAsFunction(answer)();
  RemoveFile(answer);
  return Subalgebra(L, List(vectors, v -> LinearCombination(basis, v)), "basis");
end;
