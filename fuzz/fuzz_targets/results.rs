//! Any `trials.csv` is refused or summarised. Text that starts with `{` stands for `run.json` instead.
#![no_main]

const MANIFEST: &[u8] = include_bytes!("../../tests/data/format-1/run.json");
const ROWS: &[u8] = include_bytes!("../../tests/data/format-1/trials.csv");

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let (manifest, rows) = if text.starts_with(b"{") { (text, ROWS) } else { (MANIFEST, text) };
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("run.json"), manifest).unwrap();
    std::fs::write(folder.path().join("trials.csv"), rows).unwrap();
    toral::internals::summarise(folder.path()).ok();
});
