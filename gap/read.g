ReadPackage("toral", "toral.g");
ReadPackage("toral", "lib/recognise.g");
ReadPackage("toral", "lib/identify.g");
