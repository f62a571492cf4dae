//! Any text is refused, or is a config whose `run.json` can be read again.
#![no_main]

use toral::internals::{manifest_of, summarise};

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let folder = tempfile::tempdir().unwrap();
    if let Ok(manifest) = manifest_of(text, &folder.path().join("c.toml")) {
        std::fs::write(folder.path().join("run.json"), manifest).unwrap();
        summarise(folder.path()).unwrap();
    }
});
