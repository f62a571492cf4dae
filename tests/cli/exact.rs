//! `toral exact`.

use serde_json::Value;

use crate::sandbox::{Sandbox, number};

fn exact(sandbox: &Sandbox, arguments: &str) -> Value {
    serde_json::from_str(&sandbox.run(&format!("exact {arguments} -o -")).out).unwrap()
}

#[test]
fn a_known_value_is_printed_and_written() {
    let sandbox = Sandbox::new();
    let out = sandbox.run("exact a2ad --field 3 --max-tries Unlimited -o f.json").out;
    assert!(out.contains("24/269") && out.contains("basis: any"), "{out}");
    let written: Value = serde_json::from_str(&sandbox.read("f.json")).unwrap();
    assert_eq!(written["fraction"], "24/269");
    let [low, high] = ["low", "high"].map(|key| written[key].as_f64().unwrap());
    assert!(low <= 312.0 / 3497.0 && 312.0 / 3497.0 <= high && high - low < 1e-15);
}

#[test]
fn the_seed_of_a_first_row_names_the_basis_of_its_cell() {
    let sandbox = Sandbox::with(
        "root_data = ['A2ad']; fields = [2]; max_tries = 2; max_attempts = 1; trials = 40000; trials_per_basis = 40000",
    );
    sandbox.run("c.toml");
    let first = sandbox.rows(".").into_iter().find(|row| row["trial"] == "1").unwrap();
    let arguments = format!("A2ad --field 2 --max-tries 2 --seed {}", first["seed"]);
    let sampled = number(&sandbox.table("results/c/summary.csv")[0], "failure_rate");
    assert!((exact(&sandbox, &arguments)["low"].as_f64().unwrap() - sampled).abs() < 0.008);
    assert!(sandbox.run(&format!("exact {arguments}")).out.contains("this basis only"));
}

#[test]
fn what_is_out_of_reach_gets_bounds_or_a_refusal() {
    let sandbox = Sandbox::new();
    let bounds = exact(&sandbox, "C3sc --field 2 --time-limit 0.3");
    assert!(bounds["fraction"].is_null() && bounds["low"].as_f64() < bounds["high"].as_f64());
    sandbox.refuses("exact E8 --field 2", "out of reach");
    sandbox.refuses("exact G2 --field 2 --algorithm walk", "paper and paper-plain");
    sandbox.refuses("exact G2 --field 2 --max-tries 0", "unlimited");
}
