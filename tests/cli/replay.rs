use crate::sandbox::{Row, Sandbox};

fn basis_size(sandbox: &Sandbox, file: &str) -> String {
    let torus: serde_json::Value = serde_json::from_str(&sandbox.read(file)).unwrap();
    torus["basis"].as_array().unwrap().len().to_string()
}

#[test]
fn a_replay_writes_the_algebra_and_the_h_that_it_ended_on() {
    let sandbox =
        Sandbox::with("root_data = 'C4ad'; fields = 4; trials = 12; trials_per_basis = 5");
    sandbox.run("c.toml");
    let rows = sandbox.table("results/c/trials.csv");
    let index = rows.iter().rposition(|row| row["attempts"] != "1").unwrap();
    let replay = format!("replay results/c --row {}", index + 1);
    for ending in ["json", "g", "m"] {
        sandbox.run(&format!("{replay} --algebra L.{ending} --torus H.{ending}"));
        sandbox.run(&format!("verify L.{ending} H.{ending}"));
    }
    assert_eq!(sandbox.run(&format!("{replay} --attempt 1 --torus dead.json")).err, "");
    let first_death = rows[index]["failed_attempts"].split(['|', ':']).nth(1).unwrap();
    assert_eq!(basis_size(&sandbox, "dead.json"), first_death);
    assert!(sandbox.exits(1, "verify L.json dead.json").out.contains("maximal"));
    let piped = sandbox.run(&format!("{replay} --torus - --format gap"));
    assert!(piped.out == sandbox.read("H.g") && piped.err.contains("attempt 1"));
    sandbox.refuses(&format!("{replay} --attempt 99"), "there is no attempt 99");
    sandbox.refuses(&format!("{replay} --algebra a --torus a"), "different files");
}

#[test]
fn a_replay_explains_each_failed_attempt_and_writes_an_extension_that_verifies() {
    let sandbox = Sandbox::with(
        "root_data = 'A2ad'; fields = 3; trials = 60; max_tries = [1, 50]; max_attempts = 1",
    );
    sandbox.run("c.toml");
    let rows = sandbox.table("results/c/trials.csv");
    let replay = |outcome: &str, torus_dim: &str| {
        let is_such = |row: &Row| row["outcome"] == outcome && row["torus_dim"] == torus_dim;
        let row = 1 + rows.iter().position(is_such).unwrap();
        format!("replay results/c --row {row} --algebra L.json --extension T.json")
    };
    let dead_end = sandbox.exits(1, &replay("abelian-not-split", "1")).out;
    assert!(dead_end.contains("(step 1)") && dead_end.contains("the rank was lost at step 1"));
    assert!(dead_end.contains("? no, since") && !sandbox.path("T.json").exists());
    let unlucky = sandbox.run(&replay("tries-used-up", "0")).out;
    assert!(unlucky.contains("the rank was not lost") && unlucky.contains("? yes"));
    sandbox.run("verify L.json T.json");
    assert!(!sandbox.run(&replay("success", "2")).out.contains("why attempt"));
}

#[test]
fn a_replay_says_how_many_failed_attempts_it_leaves_unexplained() {
    let sandbox = Sandbox::with(
        "root_data = 'B5ad'; fields = 3; trials = 1; max_tries = 1; max_attempts = 23",
    );
    sandbox.run("c.toml");
    let out = sandbox.run("replay results/c --row 1").out;
    assert!(out.contains("why attempt 23 ") && out.contains("the 3 attempts left out"), "{out}");
    assert!(sandbox.run("replay results/c --row 1 --attempt 21").out.contains("why attempt 21 "));
}
