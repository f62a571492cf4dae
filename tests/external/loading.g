# Checks that the package adds only its own names, and changes none. tests/external/gap.sh runs it.
before := Filtered(NamesGVars(), name -> IsBoundGlobal(name) and not IsAutoGlobal(name));
# GAP keeps counters in some names.
before := Filtered(before, name -> not IsInt(ValueGlobal(name)) and not StartsWith(name, "last"));
values := List(before, ValueGlobal);
known := Union(Filtered(NamesGVars(), IsBoundGlobal), ["before", "values", "known"]);
LoadPackage("toral", false);

added := Difference(Filtered(NamesGVars(), IsBoundGlobal), known);
if added <> ["InfoToral", "RootDatumName", "SplitMaximalToralSubalgebra", "ToralChevalleyBasis",
    "ToralIdentify", "ToralInternal", "ToralIsomorphism", "ToralRecognise"] then
  Error("the package adds ", added);
fi;
changed := Filtered([1 .. Length(before)], i -> not IsIdenticalObj(ValueGlobal(before[i]), values[i]));
if changed <> [] then
  Error("the package changes ", before{changed});
fi;

Read(GAPInfo.SystemEnvironment.TORAL_COPY);
if RootDatumName(SimpleLieAlgebra("G", 2, GF(5))) <> "G2" then
  Error("reading the loose file breaks the package");
fi;
Print("ok loading\n");
QuitGap(0);
