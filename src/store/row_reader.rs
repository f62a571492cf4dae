//! Streams the rows of a `trials.csv`, as toral wrote it or as a spreadsheet saved it.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::contradiction::Contradictions;
use super::lines::Lines;
use super::row::{self, COLUMNS, KEY_COLUMNS, VERSION, spreadsheet_safe};
use super::{Manifest, Trial};
use crate::config::Cell;
use crate::error::{Locate, Result, bail, excerpt};
use crate::formats::text::decoded;

pub struct RowReader<'a> {
    path: PathBuf,
    cells: &'a [Cell],
    by_key: HashMap<String, usize>,
    lines: Lines,
    header_is_lost: bool,
    /// Whether the latest line was taken for the header, and is none.
    is_unread: bool,
    splitter: Splitter,
    /// Where each of our columns stands in the file. The last may be absent.
    places: Vec<usize>,
    /// The key of the previous row as written, and its cell.
    last: (String, usize),
    key: String,
    /// The data rows read so far.
    pub rows: u64,
    /// Whether the last line was cut off by a crash, and left out.
    pub torn: bool,
    /// The rows that [`Self::next_sound_row`] passed over.
    pub contradictions: Contradictions,
    /// The trial in the latest row.
    pub trial: Trial,
}

/// Splits single lines into fields. A row never spans lines, so damage stays in its line.
struct Splitter {
    parser: csv_core::Reader,
    text: Vec<u8>,
    ends: Vec<usize>,
    fields: usize,
}

impl Splitter {
    fn new(delimiter: u8) -> Self {
        let parser = csv_core::ReaderBuilder::new().delimiter(delimiter).build();
        Self { parser, text: Vec::new(), ends: Vec::new(), fields: 0 }
    }

    fn split(&mut self, line: &[u8]) {
        self.text.resize(line.len() + 1, 0);
        self.ends.resize(line.len().min(4096) + 2, 0);
        self.parser.reset();
        let (_, _, written, fields) =
            self.parser.read_record(line.trim_ascii_end(), &mut self.text, &mut self.ends);
        let (.., last) =
            self.parser.read_record(&[], &mut self.text[written..], &mut self.ends[fields..]);
        self.fields = fields + last;
    }

    fn field(&self, index: usize) -> &str {
        if index >= self.fields {
            return "";
        }
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        str::from_utf8(self.text[start..self.ends[index]].trim_ascii()).unwrap_or("\u{fffd}")
    }
}

impl<'a> RowReader<'a> {
    /// The rows of a folder with this manifest.
    pub fn of_folder(folder: &Path, manifest: &Manifest, cells: &'a [Cell]) -> Result<Self> {
        let reader = Self::open(&folder.join("trials.csv"), cells)?;
        if reader.lacks_versions() && !manifest.unversioned {
            bail!("{}: the header has no column `{}`", reader.path.display(), COLUMNS[VERSION]);
        }
        Ok(reader)
    }

    /// A missing or empty file has no rows, and rows with no version have version 1.
    pub fn open(path: &Path, cells: &'a [Cell]) -> Result<Self> {
        let source: Box<dyn Read> = match File::open(path) {
            Err(fault) if fault.kind() == io::ErrorKind::NotFound => Box::new(io::empty()),
            file => Box::new(file.and_then(decoded).in_file(path)?),
        };
        let mut by_key = HashMap::new();
        // A spreadsheet may or may not keep the apostrophe that guards a name.
        for (guard_experiment, guard_algebra) in
            [(false, false), (false, true), (true, false), (true, true)]
        {
            for (index, cell) in cells.iter().enumerate() {
                let mut fields = cell.key_fields();
                for (field, guard) in fields.iter_mut().zip([guard_experiment, guard_algebra]) {
                    if guard {
                        *field = spreadsheet_safe(field).into_owned();
                    }
                }
                by_key.insert(fields.join("\n").to_ascii_lowercase(), index);
            }
        }
        let mut reader = Self {
            path: path.into(),
            cells,
            by_key,
            lines: Lines::of(source),
            header_is_lost: false,
            is_unread: false,
            splitter: Splitter::new(b','),
            places: Vec::new(),
            last: (String::new(), 0),
            key: String::new(),
            rows: 0,
            torn: false,
            contradictions: Contradictions::default(),
            trial: Trial::default(),
        };
        reader.read_header().in_file(path)?;
        Ok(reader)
    }

    pub fn lacks_versions(&self) -> bool {
        self.places.len() == VERSION
    }

    /// The runs of NUL bytes so far.
    pub fn gaps(&self) -> u64 {
        self.lines.gaps
    }

    fn read_header(&mut self) -> Result<()> {
        // Excel may put `sep=;` above the header.
        if !self.lines.advance()?
            || (self.lines.text.starts_with(b"sep=") && !self.lines.advance()?)
        {
            return Ok(());
        }
        // Only toral was writing at the time of the crash, so the columns are its own.
        if self.gap_took_header() {
            self.places = (0..COLUMNS.len()).collect();
            self.header_is_lost = true;
            self.is_unread = true;
            return Ok(());
        }
        if !self.lines.text.ends_with(b"\n")
            && row::header().as_bytes().starts_with(&self.lines.text)
        {
            self.torn = true;
            return Ok(());
        }

        let count =
            |delimiter: &u8| self.lines.text.iter().filter(|&byte| byte == delimiter).count();
        self.splitter = Splitter::new(b"\t;,".iter().copied().max_by_key(count).unwrap_or(b','));
        self.splitter.split(&self.lines.text);
        for name in COLUMNS {
            let mut places = (0..self.splitter.fields)
                .filter(|&i| self.splitter.field(i).eq_ignore_ascii_case(name));
            match (places.next(), places.next()) {
                (Some(place), None) => self.places.push(place),
                (None, _) if name == COLUMNS[VERSION] => {}
                (None, _) => bail!("line {}: the header has no column `{name}`", self.lines.number),
                _ => bail!("line {}: the header has the column `{name}` twice", self.lines.number),
            }
        }
        Ok(())
    }

    /// A file of another kind, such as a workbook, has NUL bytes too, but starts otherwise.
    fn gap_took_header(&self) -> bool {
        let Lines { precedes_gap, gaps, .. } = self.lines;
        let starts_with_gap = gaps > u64::from(precedes_gap);
        starts_with_gap || (precedes_gap && row::header().as_bytes().starts_with(&self.lines.text))
    }

    /// Reads a row into `self.trial`, and returns the index of its cell.
    pub fn next_row(&mut self) -> Result<Option<usize>> {
        while std::mem::take(&mut self.is_unread) || self.lines.advance().in_file(&self.path)? {
            let Lines { follows_gap, precedes_gap, .. } = self.lines;
            match self.parse_line() {
                // The end of one experiment's name may be the name of another.
                Ok(cell) if follows_gap && !self.has_own_seed(cell) => {}
                Ok(cell) => {
                    self.rows += 1;
                    return Ok(Some(cell));
                }
                Err(_) if follows_gap || precedes_gap => {}
                Err(_) if !self.lines.text.ends_with(b"\n") => self.torn = true,
                Err(cause) => bail!("{}: line {}: {cause}", self.path.display(), self.lines.number),
            }
        }
        Ok(None)
    }

    fn has_own_seed(&self, cell: usize) -> bool {
        self.trial.seed == self.cells[cell].seed(self.trial.number)
    }

    /// The next row that does not contradict itself.
    pub fn next_sound_row(&mut self) -> Result<Option<usize>> {
        while let Some(cell) = self.next_row()? {
            match self.trial.contradiction(&self.cells[cell]) {
                None => return Ok(Some(cell)),
                Some(cause) => self.contradictions.add(self.rows, self.lines.number, cause),
            }
        }
        Ok(None)
    }

    fn parse_line(&mut self) -> Result<usize> {
        self.splitter.split(&self.lines.text);
        let is_unversioned = self.header_is_lost
            && self.splitter.fields == VERSION
            && self.lines.text.ends_with(b"\n");
        let places = if is_unversioned { &self.places[..VERSION] } else { &self.places };
        let text =
            |column: usize| places.get(column).map_or("1", |&place| self.splitter.field(place));
        self.key.clear();
        KEY_COLUMNS.iter().for_each(|&column| self.key.extend([text(column), "\n"]));
        if self.key != self.last.0 {
            let tidy = |column: usize| match row::whole(text(column)) {
                Some(number) if column > 1 => number.to_string(),
                _ => text(column).to_ascii_lowercase(),
            };
            if self.key.contains(char::REPLACEMENT_CHARACTER) {
                bail!("a name is not valid UTF-8; save the file as \"CSV UTF-8\"");
            }
            let Some(&cell) = self.by_key.get(&KEY_COLUMNS.map(tidy).join("\n")) else {
                let values = KEY_COLUMNS
                    .map(|column| format!("{} `{}`", COLUMNS[column], excerpt(text(column))));
                bail!(
                    "run.json has no cell with {}; was the row edited or cut short?",
                    values.join(", ")
                );
            };
            self.last = (self.key.clone(), cell);
        }
        match row::parse(text, &self.cells[self.last.1], &mut self.trial) {
            Ok(()) => Ok(self.last.1),
            Err(column) => {
                bail!("`{}` is not a valid `{}`", excerpt(text(column)), COLUMNS[column])
            }
        }
    }
}
