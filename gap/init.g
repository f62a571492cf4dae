DeclareGlobalFunction("RootDatumName");
DeclareGlobalFunction("ToralChevalleyBasis");
DeclareGlobalFunction("ToralIsomorphism");
DeclareGlobalFunction("ToralRecognise");
