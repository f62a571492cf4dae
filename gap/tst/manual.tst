gap> START_TEST("manual.tst");

# The help has every function.
gap> names := ["SplitMaximalToralSubalgebra", "RootDatumName", "ToralChevalleyBasis", "ToralRecognise", "ToralIdentify", "ToralIsomorphism"];;
gap> List(names, name -> Length(Concatenation(HELP_GET_MATCHES(["toral"], SIMPLE_STRING(name), true))));
[ 1, 1, 1, 1, 1, 1 ]

# Its examples hold, and are those of the built text.
gap> doc := DirectoriesPackageLibrary("toral", "doc")[1];;
gap> examples := List(Concatenation(ExtractExamples(doc, "toral.xml", [], "Single")), pair -> pair[1]);;
gap> List(examples, example -> Test(InputTextString(example{[2 .. Length(example)]})));
[ true, true, true, true, true, true ]
gap> letters := text -> Filtered(StripEscapeSequences(text), IsAlphaChar);;
gap> built := letters(StringFile(Filename(doc, "chap1.txt")));;
gap> ForAll(examples, example -> PositionSublist(built, letters(example)) <> fail);
true
gap> STOP_TEST("manual.tst");
