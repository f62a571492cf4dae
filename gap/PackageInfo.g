SetPackageInfo(rec(
  PackageName := "toral",
  Subtitle := "Names, Chevalley bases and split tori of Lie algebras over finite fields",
  Version := "0.1.1",
  Date := "2026-12-24",
  Status := "dev",
  # GAP insists on these addresses. The package is not published, and .invalid is reserved for that.
  PackageWWWHome := "https://toral.invalid/",
  README_URL := "https://toral.invalid/README.md",
  PackageInfoURL := "https://toral.invalid/PackageInfo.g",
  ArchiveURL := "https://toral.invalid/toral",
  ArchiveFormats := ".tar.gz",
  AbstractHTML := "Calls the program toral, which verifies every answer, from GAP.",
  Keywords := ["Lie algebra", "Chevalley basis", "root datum", "toral subalgebra"],
  PackageDoc := rec(
    BookName := "toral",
    ArchiveURLSubset := ["doc"],
    HTMLStart := "doc/chap0.html",
    PDFFile := "doc/manual.pdf",
    SixFile := "doc/manual.six",
    LongTitle := "Names, Chevalley bases and tori of Lie algebras"),
  Dependencies := rec(
    GAP := ">= 4.12",
    NeededOtherPackages := [["GAPDoc", ">= 1.6"]],
    SuggestedOtherPackages := [],
    ExternalConditions := ["the program toral, on the PATH or named by the variable TORAL"]),
  # A missing program is named by the first call, which says more than a failure to load would.
  AvailabilityTest := ReturnTrue,
  TestFile := "tst/testall.g"));
