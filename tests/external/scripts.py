"""Generates GAP scripts, runs them in GAP, and checks that toral reads the same table or refuses.

Usage, with TORAL set: scripts.py FOLDER [COUNT [SEED]]
"""

import json
import os
import random
import subprocess
import sys
from pathlib import Path

DIM = 4
# Only [b1, bj] is ever set, within the span of the others, so every table is a Lie algebra.
START = """\
F := GF(5);; n := 4;; c := 2;; v := [1, 3];;
T := EmptySCTable(n, 0*Z(5), "antisymmetric");;
U := EmptySCTable(n, Zero(F), "antisymmetric");;
S := U;;
"""
# toral must read any script that has only these. {e} stands for the arguments of an entry.
FOLLOWED = [
    "SetEntrySCTable(T, {e});",
    "SetEntrySCTable(U, {e});",
    "SetEntrySCTable(S, {e});",
    "SetEntrySCTable(T, 1, {j}, v);",
    "SetEntrySCTable(T, {j}, 1, [c, {k}]);",
    "SetEntrySCTable(T, 1, {j}, []);",
    "S := T;;",
    "S := U;; U := T;; T := S;;",
    'T := EmptySCTable(n, 0*Z(5), "antisymmetric");;',
    "c := c * {k} - 1;;",
    "c := -Z(5)^{k} / 2;;",
    "v := [c, {k}];;",
    "tabs := [T, U];;",
    "r := rec(t := T);;",
    'Print(Length(T), " SetEntrySCTable(T, {e}); ");',
    "# SetEntrySCTable(T, {e});",
    "# a comment that ends in \\",
    "x := TestJacobi(T);;",
    "x := SymmetricGroup({k});;",
    "x := '#';; SetEntrySCTable(T, {e});",
    "x := '\"';; SetEntrySCTable(T, {e}); x := '\"';;",
    'x := """a"\\""";; SetEntrySCTable(T, {e}); x := """b"\\""";;',
    'x := List([1 .. n], i -> Concatenation("e", String(i)));;',
    "SetInfoLevel(InfoWarning, 0);",
]
# These change the table in other ways, or look as if they might.
UNFOLLOWED = [
    "tabs := [T, U];; SetEntrySCTable(tabs[{t}], {e});",
    "tabs := [U, T];; S := tabs[{t}];; SetEntrySCTable(S, {e});",
    "r := rec(t := T);; SetEntrySCTable(r.t, {e});",
    "r := rec();; r.t := T;; SetEntrySCTable(r.t, {e});",
    "SetEntrySCTable((T), {e});",
    "S := (T);; SetEntrySCTable(S, {e});",
    "S := ShallowCopy(T);; SetEntrySCTable(S, {e});",
    "S := StructuralCopy(T);; SetEntrySCTable(S, {e});",
    "S := T{{[1 .. n + 2]}};; SetEntrySCTable(S, {e});",
    "S := [T[1], T[2], T[3], T[4], -1, 0*Z(5)];; SetEntrySCTable(S, {e});",
    "S := List(T, row -> row);; SetEntrySCTable(S, {e});",
    "S := Concatenation(T, []);; SetEntrySCTable(S, {e});",
    "T := StructuralCopy(U);;",
    "T := [T, U][{t}];;",
    "T[1][{j}] := [[{k}], [Z(5)]];; T[{j}][1] := [[{k}], [-Z(5)]];;",
    "T{{[1 .. n]}} := StructuralCopy(U{{[1 .. n]}});;",
    "v[1] := {k};; SetEntrySCTable(T, 1, {j}, v);",
    "v := [1, 2, 3, 4];; Print(Remove(v), Remove(v)); SetEntrySCTable(T, 1, {j}, v);",
    "v := [1, 2];; w := v;; Append(w, [1, 3]); SetEntrySCTable(T, 1, {j}, v);",
    "v := [1, 2];; w := [v];; Append(w[1], [1, 3]); SetEntrySCTable(T, 1, {j}, v);",
    "v := [2, 3];; SortBy(v, i -> -i); SetEntrySCTable(T, 1, {j}, v);",
    "v := [1, 2, 3, 4];; x := List([v, v], Remove);; SetEntrySCTable(T, 1, {j}, v);",
    "v := [1, 2, 3, 4];; x := List([1, 2], i -> Remove(v));; SetEntrySCTable(T, 1, {j}, v);",
    "f := i -> Remove(v);; v := [1, 2, 3, 4];; x := f(1) + f(2);; SetEntrySCTable(T, 1, {j}, v);",
    "put := SetEntrySCTable;; put(T, {e});",
    "show := SetEntrySCTable;; show(T, {e});",
    "fs := [SetEntrySCTable];; fs[1](T, {e});",
    "CallFuncList(SetEntrySCTable, [T, {e}]);",
    "x := CallFuncListWrap(SetEntrySCTable, [T, {e}]);;",
    'SetEntrySCTable(ValueGlobal("T"), {e});',
    "x := ['T'];; S := ValueGlobal(x);; SetEntrySCTable(S, {e});",
    'ASS_GVAR("c", {k}); SetEntrySCTable(T, 1, {j}, [c, {k}]);',
    'x := EvalString("SetEntrySCTable");; x(T, {e});',
    'Read(InputTextString("SetEntrySCTable(T, {e});"));',
    "f := function() SetEntrySCTable(T, {e}); end;; f();",
    "for i in [1] do SetEntrySCTable(T, {e}); od;",
    "if n = {k} then x := 1; SetEntrySCTable(T, {e}); fi;",
    "repeat x := 1; SetEntrySCTable(T, {e}); until true;",
    "c := c mod {k};; SetEntrySCTable(T, 1, {j}, [c, {k}]);",
    "gf := q -> GF(q^2);; F := gf(5);;",
]
END = "L := LieAlgebraByStructureConstants(F, T);;\n"
RUN = """\
BreakOnError := false;;
for number in [0 .. {count} - 1] do
  Unbind(L);
  CALL_WITH_CATCH(Read, [Concatenation(String(number), ".g")]);
  if IsBound(L) then
    PrintTo(Concatenation(String(number), ".out"), "LieAlgebraByStructureConstants(",
      LeftActingDomain(L), ", ", StructureConstantsTable(Basis(L)), ");");
  fi;
od;
QuitGap(0);
"""


def script(rng, is_followed):
    lines = rng.choices(FOLLOWED, k=rng.randint(1, 8))
    if not is_followed:
        lines.insert(rng.randint(0, len(lines)), rng.choice(UNFOLLOWED))

    def filled(line):
        j, k = rng.randint(2, DIM), rng.randint(2, DIM)
        entry = f"1, {j}, [{rng.randint(1, 4)}, {k}]"
        return line.format(e=entry, j=j, k=k, t=rng.randint(1, 2)) + "\n"

    return START + "".join(map(filled, lines)) + END


def main(folder, count=1200, seed=1):
    count, rng = int(count), random.Random(int(seed))
    os.chdir(folder)
    for number in range(count):
        Path(f"{number}.g").write_text(script(rng, is_followed=number % 3 == 0))
    Path("run.g").write_text(RUN.format(count=count))
    subprocess.run(["gap", "-q", "-b", "-A", "run.g"], input=b"", capture_output=True, check=True)
    identity = [[int(i == j) for j in range(DIM)] for i in range(DIM)]
    Path("identity.g").write_text(json.dumps(identity))

    verdicts = {0: [], 1: [], 2: []}
    for number in range(count):
        if Path(f"{number}.out").exists():
            command = [os.environ["TORAL"], "verify", f"{number}.g", f"{number}.out", "identity.g"]
            ran = subprocess.run(command, capture_output=True, text=True, check=False)
            is_other_field = "is over GF" in ran.stderr
            verdicts[1 if is_other_field else ran.returncode].append((number, ran.stderr))
    same, misread, refused = verdicts.values()
    wrongly_refused = [(number, why) for number, why in refused if number % 3 == 0]
    print(f"{len(same)} scripts read as GAP does, {len(refused)} refused, {len(misread)} misread")
    for number, why in (misread + wrongly_refused)[:5]:
        print(Path(f"{number}.g").read_text(), why)
    assert not misread and not wrongly_refused
    assert len(same) + len(refused) > 0.9 * count, "GAP ran too few of the scripts"


main(*sys.argv[1:])
