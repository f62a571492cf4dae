//! The cores and the memory that the process really has.

use crate::sandbox::{Ran, Sandbox};

const LARGE: &str = "root_data = 'A25sc'; fields = '3^40'; trials = 1";

#[test]
fn what_cannot_fit_under_ulimit_is_refused() {
    let sandbox = Sandbox::with(LARGE);
    for limit in ["-v 2000000", "-d 2000000"] {
        for arguments in [
            "c.toml",
            "c.toml --dry-run",
            "c.toml --memory 100000",
            "algebra A25sc --field 3^40 -o a.json",
        ] {
            let ran = sandbox.under_ulimit(limit, arguments);
            assert!(ran.code == 2 && ran.err.contains("is available"), "{arguments}: {}", ran.err);
        }
    }
    assert_eq!(sandbox.list("."), ["c.toml"]);
    assert_eq!(sandbox.under_ulimit("-v 2000000", "c.toml --dry-run --memory 100000").code, 0);
}

#[test]
fn a_run_under_ulimit_starts_only_the_threads_that_fit() {
    let sandbox = Sandbox::with("root_data = 'F4'; fields = 9; trials = 200");
    let ran = sandbox.under_ulimit("-v 600000", "c.toml --threads 64");
    assert!(ran.code == 0 && ran.out.contains("200 verified"), "{}", ran.err);
    let manifest: serde_json::Value =
        serde_json::from_str(&sandbox.read("results/c/run.json")).unwrap();
    assert!((2..8).contains(&manifest["threads"].as_u64().unwrap()));
}

#[test]
fn variables_from_a_larger_slurm_job_are_not_believed() {
    let inherited = [("SLURM_CPUS_PER_TASK", "64"), ("SLURM_MEM_PER_NODE", "500000")];
    let own = [("SLURM_CPUS_ON_NODE", "1"), ("SLURM_MEM_PER_CPU", "300")];
    let plan = |settings: &str| {
        let sandbox = Sandbox::with(settings);
        Ran::from(sandbox.command("c.toml --dry-run").envs(inherited).envs(own).output().unwrap())
    };
    assert!(plan("root_data = 'A1sc'; fields = 2; trials = 9").out.contains("(threads: 1)"));
    assert!(plan(LARGE).err.contains("only 300 MiB is available"));
}

/// The rank of this algebra is far above what its dimension suggests, so the need shows only midway.
#[test]
fn a_search_that_runs_out_of_memory_ends_with_an_estimate() {
    let sandbox = Sandbox::new();
    let acting =
        |h: usize| [2 * h, 2 * h + 1, (2 * h + 2) % 600].map(|v| [h + 1, 301 + v, 301 + v, 1]);
    let products: Vec<[usize; 4]> = (0..300).flat_map(acting).collect();
    sandbox.write(
        "a.json",
        format!(r#"{{"field": {{"p": 5}}, "dim": 900, "products": {products:?}}}"#),
    );
    for command in ["solve a.json", "recognise a.json"] {
        let ran = sandbox.under_ulimit("-v 260000", command);
        assert!(ran.code == 2 && ran.err.contains("needs up to about"), "{command}: {}", ran.err);
    }
}
