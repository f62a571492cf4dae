ReadPackage("toral", "toral.g");
ReadPackage("toral", "lib/recognise.g");
