LoadPackage("toral");
TestDirectory(DirectoriesPackageLibrary("toral", "tst"),
  rec(exitGAP := true, testOptions := rec(compareFunction := "uptowhitespace")));
