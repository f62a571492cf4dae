# An outside algorithm. It centralises random split elements until none is left outside the centre.
Greedy := function(algebraFile, torusFile, seed)
  local table, constants, F, L, B, C, try, x, ad, out;
  Reset(GlobalMersenneTwister, seed);
  table := ReadAsFunction(algebraFile)();
  constants := List(Concatenation(table{[1 .. Length(table) - 2]}), entry -> entry[2]);
  F := Field(Set(Flat([constants, One(Last(table))])));
  L := LieAlgebraByStructureConstants(F, table);
  B := Basis(L);
  C := L;
  for try in [1 .. 2000] do
    x := Random(C);
    ad := AdjointMatrix(B, x);
    if ad ^ Size(F) = ad then
      C := Intersection(C, LieCentraliser(L, Subalgebra(L, [x])));
      if IsLieAbelian(C) then
        out := OutputTextFile(torusFile, false);
        SetPrintFormattingStatus(out, false);
        PrintTo(out, "return ", List(Basis(C), h -> List(Coefficients(B, h))), ";\n");
        CloseStream(out);
        QuitGap(0);
      fi;
    fi;
  od;
  QuitGap(1);
end;
