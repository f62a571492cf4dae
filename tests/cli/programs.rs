//! Outside programs as algorithms.

use std::process::Stdio;
use std::time::{Duration, Instant};

use crate::running_child::stop;
use crate::sandbox::{Row, Sandbox, experiment, number};

const SOLVE: &str = r#""$4" solve "$1" --seed "$3" -o "$2" >/dev/null"#;
const RUN: &str = "c.toml --allow-programs";

/// `c.toml` has the algorithm `mine`, which runs this shell script.
fn with_script(script: &str, keys: &str, settings: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("mine.sh", script);
    let toral = env!("CARGO_BIN_EXE_toral");
    let command = format!("['sh', 'mine.sh', '{{algebra}}', '{{torus}}', '{{seed}}', '{toral}']");
    let cells = experiment(&format!(
        "root_data = ['B2ad']; fields = [9]; trials = 2; algorithms = ['mine']; {settings}"
    ));
    sandbox.write(
        "c.toml",
        format!("[[algorithm]]\nname = 'mine'\ncommand = {command}\n{keys}\n{cells}"),
    );
    sandbox
}

fn rows(sandbox: &Sandbox) -> Vec<Row> {
    sandbox.table("results/c/trials.csv")
}

/// Asserts that the processes whose numbers are in `pids` are gone.
#[track_caller]
fn assert_ended(sandbox: &Sandbox) {
    let pids = sandbox.read("pids");
    assert!(!pids.is_empty());
    for pid in pids.lines() {
        let script = format!("kill -0 {pid} 2>/dev/null");
        assert!(
            !std::process::Command::new("sh").args(["-c", &script]).status().unwrap().success()
        );
    }
}

#[test]
fn a_program_reads_each_format_and_its_answer_is_verified() {
    for (format, start) in [("json", "products"), ("GAP", "# Over"), ("magma", "LieAlgebra")] {
        let script = format!("cp \"$1\" seen\n{SOLVE}");
        let sandbox = with_script(&script, &format!("format = '{format}'"), "");
        assert!(sandbox.run(RUN).err.contains("include its start-up"));
        assert!(rows(&sandbox).iter().all(|row| row["outcome"] == "success"), "{format}");
        assert!(sandbox.read("seen").contains(start), "{format}");
        assert!(number(&sandbox.table("results/c/summary.csv")[0], "startup_s") > 0.0);
    }
}

#[test]
fn each_way_to_fail_is_an_outcome_with_the_last_words() {
    let empty = r#"echo '{"field": {"p": 3, "k": 2}, "dim": 10, "basis": []}' >"$2""#;
    let ends = [
        ("exit 1", "gave-up", "said"),
        ("exit 3", "crashed", "said | exit status: 3"),
        ("kill -SEGV $$", "crashed", "SIGSEGV"),
        ("sleep 600", "timeout", "said"),
        ("yes", "output-flood", "said"),
        ("yes loud >&2", "output-flood", "loud"),
        ("yes >\"$2\"", "output-flood", "said"),
        ("exit 0", "no-answer", "said"),
        ("mkfifo \"$2\"", "no-answer", "said"),
        ("echo '{\"basis\": [[' >\"$2\"", "malformed-answer", "the answer: "),
        (empty, "rejected", "said"),
    ];
    for (end, outcome, words) in ends {
        let limit = if outcome == "timeout" { 0.5 } else { 60.0 };
        let settings = format!("max_attempts = 2; time_limit_s = {limit}");
        let sandbox =
            with_script(&format!("printf '=a,\"\\377\\nsaid\\n' >&2\n{end}"), "", &settings);
        sandbox.run(RUN);
        assert!(sandbox.run(RUN).err.contains("nothing to run"));
        for row in rows(&sandbox) {
            assert_eq!(row["outcome"], outcome, "{end}");
            let said = &row["error_output"];
            assert!(
                said.contains(words) && said.len() < 500 && !said.starts_with('='),
                "{end}: {said}"
            );
        }
    }
}

#[test]
fn nothing_runs_without_leave() {
    let sandbox = with_script(&format!("echo >>calls\n{SOLVE}"), "", "");
    sandbox.refuses("c.toml", r#"mine: ["sh", "mine.sh""#);
    sandbox.run("c.toml --allow-programs --dry-run");
    assert!(!sandbox.path("calls").exists() && !sandbox.path("results/c/run.json").exists());
    sandbox.run(RUN);
    for command in
        [RUN, "report results/c", "table results/c --by algorithm", "merge results/c --out m"]
    {
        sandbox.run(command);
    }
    sandbox.refuses("replay results/c --row 1", "--allow-programs");
    // One start-up, and two trials.
    assert_eq!(sandbox.read("calls").len(), 3);
    let replay = sandbox.run("replay m/results/c --row 1 --allow-programs");
    assert!(replay.out.contains("outcome: success") && replay.err.is_empty(), "{}", replay.err);
}

#[test]
fn a_program_that_cannot_start_is_an_error_before_any_trial() {
    for (from, to) in [("['sh'", "['no-such-program'"), ("mine.sh", "absent.sh")] {
        let sandbox = with_script(SOLVE, "", "");
        sandbox.edit("c.toml", from, to);
        sandbox.refuses(RUN, "algorithm `mine`: cannot start");
        assert!(!sandbox.path("results/c/trials.csv").exists());
    }
}

#[test]
fn a_bad_definition_names_its_line() {
    let edits = [
        ("name = 'mine'", "name = 'Paper'", "line 2: name: `Paper` is a built-in"),
        ("name = 'mine'", "name = '=1'", "line 2: name: `=1` cannot name"),
        ("command = [", "command = 'sh mine.sh' # [", "line 3: command: no shell"),
        ("['mine']", "['yours']", "define it in an [[algorithm]]"),
    ];
    for (from, to, message) in edits {
        let sandbox = with_script(SOLVE, "", "");
        sandbox.edit("c.toml", from, to);
        sandbox.refuses(RUN, message);
    }
}

#[test]
fn a_changed_command_or_version_makes_new_cells() {
    let sandbox = with_script(SOLVE, "version = 1", "");
    sandbox.run(RUN);
    let edits =
        [("version = 1", "version = 2", 4), ("'sh', ", "'sh', '-e', ", 6), ("'-e', ", "", 6)];
    for (from, to, count) in edits {
        sandbox.edit("c.toml", from, to);
        sandbox.run(RUN);
        assert_eq!(rows(&sandbox).len(), count);
    }
    assert_eq!(sandbox.printed_table("table results/c --by algorithm").len(), 3);
    sandbox.refuses("replay results/c --row 5", r#""sh", "-e""#);
}

#[test]
fn a_program_learns_neither_the_type_nor_the_seed() {
    let sandbox = with_script(
        "{ echo \"$1 $2\"; env; cat \"$1\"; } >>seen; echo $3 >>seeds; exit 1",
        "",
        "max_attempts = 3",
    );
    sandbox.run("c.toml --allow-programs --threads 1");
    let seeds: std::collections::BTreeSet<String> =
        sandbox.read("seeds").lines().map(String::from).collect();
    assert_eq!(seeds.len(), 1 + 2 * 3);
    let seen = sandbox.read("seen");
    assert!(!seen.contains("B2ad"));
    assert!(
        rows(&sandbox)
            .iter()
            .all(|row| !seeds.contains(&row["seed"]) && !seen.contains(&row["seed"]))
    );
}

#[cfg(target_os = "linux")]
#[test]
fn time_limits_and_exits_leave_no_child_and_count_their_time() {
    // The child says when it has used 20 ticks, and nobody waits for it.
    let busy = r#"rm -f ready
sh -c 'while read -r s </proc/$$/stat; set -- $s; [ $((${14} + ${15})) -lt 20 ]; do :; done; touch ready; sleep 600' &
echo $! >>pids
setsid sleep 600 & echo $! >>pids
until [ -e ready ]; do sleep 0.05; done
exit 1"#;
    let sandbox = with_script(busy, "", "max_attempts = 1");
    sandbox.run("c.toml --allow-programs --threads 1");
    assert!(rows(&sandbox).iter().all(|row| number(row, "solve_s") > 0.15));
    assert_ended(&sandbox);
    let sandbox =
        with_script("setsid sleep 600 & echo $! >>pids; sleep 600", "", "time_limit_s = 1");
    sandbox.run(RUN);
    assert_ended(&sandbox);
}

#[test]
fn a_signal_leaves_no_child_and_no_row() {
    // It comes during the start-up, or during a trial.
    for opening in ["", "[ $3 = 0 ] && exit 1"] {
        let sandbox = with_script(&format!("{opening}\nsleep 600 & echo $! >>pids; wait"), "", "");
        let mut command = sandbox.command("c.toml --allow-programs --threads 1");
        let child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let began = Instant::now();
        while !sandbox.path("pids").metadata().is_ok_and(|file| file.len() > 0) {
            assert!(began.elapsed() < Duration::from_secs(120));
            std::thread::sleep(Duration::from_millis(5));
        }
        assert_eq!(stop(child, "INT").code, 130);
        assert_ended(&sandbox);
        assert!(opening.is_empty() || rows(&sandbox).is_empty());
    }
}
