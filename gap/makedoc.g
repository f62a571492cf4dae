# Builds the help from doc/toral.xml. It needs pdflatex. In this folder: gap -q -b -A makedoc.g </dev/null
MakeGAPDocDoc("doc", "toral", [], "toral");
for name in DirectoryContents("doc") do
  if StartsWith(name, "toral.") and name <> "toral.xml" then
    RemoveFile(Concatenation("doc/", name));
  fi;
od;
QuitGap(0);
