//! Each folder of `src` uses only those below it.

use std::fs;
use std::path::{Path, PathBuf};

const LAYERS: [&str; 9] =
    ["base", "math", "verify", "solve", "formats", "harness", "api", "claims", "cli"];

/// Tests may use any layer.
fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        _ if path.file_stem().unwrap() == "tests" => Vec::new(),
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.into()],
    }
}

#[test]
fn no_layer_uses_one_above_it() {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    assert_eq!(fs::read_dir(&src).unwrap().count(), LAYERS.len() + ["lib.rs", "main.rs"].len());
    for (height, layer) in LAYERS.iter().enumerate() {
        for file in sources(&src.join(layer)) {
            for path in fs::read_to_string(&file).unwrap().split("crate::").skip(1) {
                let used = path.split(|c: char| !c.is_alphanumeric()).next().unwrap();
                assert!(LAYERS[..=height].contains(&used), "{} uses {used}", file.display());
            }
        }
    }
}
