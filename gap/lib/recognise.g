# Names, Chevalley bases and isomorphisms. doc/toral.xml describes each function.

ToralInternal.Seed := function(caller, rest)
  if IsEmpty(rest) then
    return 1;
  elif Length(rest) > 1 or not (IsInt(rest[1]) and 0 <= rest[1] and rest[1] < 2 ^ 64) then
    ErrorNoReturn(caller, ": the last argument must be a seed from 0 to 2^64 - 1");
  fi;
  return rest[1];
end;

# `rest` may hold a name, and then a seed.
ToralInternal.Recognise := function(caller, L, rest)
  local options, seed, answer;
  ToralInternal.Check(caller, L);
  options := [];
  if not IsEmpty(rest) and IsString(rest[1]) then
    options := [Concatenation("--as=", Remove(rest, 1))];
  fi;
  seed := ToralInternal.Seed(caller, rest);
  if Dimension(L) = 0 then
    Info(InfoToral, 1, "the zero algebra has no name");
    return fail;
  fi;
  answer := ToralInternal.Ask(caller, "recognise", [L], seed, options);
  if answer = fail then
    return fail;
  fi;
  return rec(name := answer.root_datum, isomorphicTo := answer.isomorphic_to,
    basis := BasisNC(L, answer.elements(answer.basis)), type := answer.type,
    cartanMatrix := answer.cartan_matrix, roots := answer.roots);
end;

ToralInternal.Part := function(answer, name)
  if answer = fail then
    return fail;
  fi;
  return answer.(name);
end;

InstallGlobalFunction(ToralRecognise, function(L, rest...)
  return ToralInternal.Recognise("ToralRecognise", L, rest);
end);

InstallGlobalFunction(RootDatumName, function(L, rest...)
  return ToralInternal.Part(ToralInternal.Recognise("RootDatumName", L, rest), "name");
end);

InstallGlobalFunction(ToralChevalleyBasis, function(L, rest...)
  return ToralInternal.Part(ToralInternal.Recognise("ToralChevalleyBasis", L, rest), "basis");
end);

InstallGlobalFunction(ToralIsomorphism, function(A, B, rest...)
  local caller, seed, answer, map;
  caller := "ToralIsomorphism";
  ToralInternal.Check(caller, A);
  ToralInternal.Check(caller, B);
  seed := ToralInternal.Seed(caller, rest);
  if not IsIdenticalObj(FamilyObj(LeftActingDomain(A)), FamilyObj(LeftActingDomain(B)))
      or LeftActingDomain(A) <> LeftActingDomain(B) then
    ErrorNoReturn(caller, ": <A> and <B> must be over the same field");
  elif Dimension(A) <> Dimension(B) then
    Info(InfoToral, 1, "A is not isomorphic to B; they differ in the dimension");
    return fail;
  elif Dimension(A) = 0 then
    return ZeroMapping(A, B);
  fi;
  answer := ToralInternal.Ask(caller, "isomorphism", [A, B], seed, []);
  if answer = fail then
    return fail;
  fi;
  # toral has verified the map, far faster than GAP would.
  map := AlgebraHomomorphismByImagesNC(A, B, BasisVectors(Basis(A)), answer.elements(answer.basis));
  SetIsBijective(map, true);
  return map;
end);
