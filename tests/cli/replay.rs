use crate::sandbox::Sandbox;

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
