//! A temporary folder to run the binary in, and readers for what it writes.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub type Row = BTreeMap<String, String>;

pub struct Sandbox(tempfile::TempDir);

pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code().unwrap_or(-1),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}

/// A config with one experiment, called `e`.
pub fn experiment(settings: &str) -> String {
    format!("[[experiment]]\nname = 'e'\n{}\n", settings.replace("; ", "\n"))
}

pub fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

pub fn data(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(name)
}

/// A sandbox with a copy of one of the users' inputs.
pub fn with_input(name: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(name, fs::read(data("inputs").join(name)).unwrap());
    sandbox
}

/// A sandbox with a copy of each file in a folder of `tests/data`.
pub fn with_folder(folder: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    for file in fs::read_dir(data(folder)).unwrap().map(Result::unwrap) {
        sandbox.write(file.file_name().to_str().unwrap(), fs::read(file.path()).unwrap());
    }
    sandbox
}

/// The same text as other programs save it.
pub fn encodings(text: &str) -> [Vec<u8>; 6] {
    let (crlf, marked) = (text.replace('\n', "\r\n"), format!("\u{feff}{text}"));
    [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        format!("\u{feff}{crlf}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        crlf.into_bytes(),
        text.replace('\n', "\r").into_bytes(),
    ]
}

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A sandbox whose `c.toml` has one experiment.
    pub fn with(settings: &str) -> Self {
        let sandbox = Self::new();
        sandbox.write("c.toml", experiment(settings));
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> serde_json::Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    pub fn edit(&self, name: &str, from: &str, to: &str) {
        assert!(self.read(name).contains(from), "{name} has no {from}");
        self.write(name, self.read(name).replacen(from, to, 1));
    }

    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_toral"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command
    }

    #[cfg(unix)]
    pub fn under_ulimit(&self, limit: &str, arguments: &str) -> Ran {
        let script = format!("ulimit {limit}; exec \"$0\" {arguments}");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_toral")]).current_dir(self.0.path());
        shell.output().unwrap().into()
    }

    #[track_caller]
    pub fn exits(&self, code: i32, arguments: &str) -> Ran {
        let ran = Ran::from(self.command(arguments).output().unwrap());
        assert_eq!(ran.code, code, "toral {arguments}\n{}{}", ran.out, ran.err);
        ran
    }

    #[track_caller]
    pub fn run(&self, arguments: &str) -> Ran {
        self.exits(0, arguments)
    }

    #[track_caller]
    pub fn refuses(&self, arguments: &str, message: &str) {
        let err = self.exits(2, arguments).err;
        assert!(err.contains(message), "expected `{message}` in: {err}");
    }

    pub fn table(&self, name: &str) -> Vec<Row> {
        csv::Reader::from_path(self.path(name)).unwrap().deserialize().map(Result::unwrap).collect()
    }

    /// The CSV that a command prints.
    #[track_caller]
    pub fn printed_table(&self, arguments: &str) -> Vec<Row> {
        let out = self.run(arguments).out;
        csv::Reader::from_reader(out.as_bytes()).deserialize().map(Result::unwrap).collect()
    }

    /// All the text of an SVG figure, with spaces between its pieces.
    pub fn words_of(&self, figure: &str) -> String {
        let svg = self.read(figure);
        let texts = svg.lines().filter_map(|line| line.strip_suffix("</text>")?.split_once('>'));
        texts.map(|(_, text)| text).collect::<Vec<_>>().join(" ")
    }

    /// The rows under `out` of the run `c`, without their times and in a fixed order.
    pub fn rows(&self, out: &str) -> Vec<Row> {
        let mut rows = self.table(&format!("{out}/results/c/trials.csv"));
        rows.iter_mut().for_each(|row| row.retain(|column, _| !column.ends_with("_s")));
        rows.sort();
        rows
    }

    /// Rewrites the rows of the run `c`, so that a test can know their times.
    pub fn edit_rows(&self, out: &str, edit: impl Fn(&mut Row)) {
        let name = format!("{out}/results/c/trials.csv");
        let mut rows = self.table(&name);
        let mut writer = csv::Writer::from_path(self.path(&name)).unwrap();
        writer.write_record(rows[0].keys()).unwrap();
        for row in &mut rows {
            edit(row);
            writer.write_record(row.values()).unwrap();
        }
    }

    /// Asserts that the run in `.` has the rows of an unbroken run of `c.toml`.
    #[track_caller]
    pub fn assert_unbroken(&self) {
        self.run("c.toml --out unbroken --fresh");
        assert!(self.rows(".") == self.rows("unbroken"));
    }
}
