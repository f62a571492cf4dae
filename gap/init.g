DeclareGlobalFunction("RootDatumName");
DeclareGlobalFunction("ToralChevalleyBasis");
DeclareGlobalFunction("ToralIdentify");
DeclareGlobalFunction("ToralIsomorphism");
DeclareGlobalFunction("ToralRecognise");
