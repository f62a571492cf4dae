//! Streams the rows of a `trials.csv`, as toral wrote it or as a spreadsheet saved it.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use csv::StringRecord;

use super::cell_index::{CellIndex, may_go_on};
use super::contradiction::Contradictions;
use super::layout::{Layout, is_header, unstated_recognition};
use super::lines::Lines;
use super::row::{INSTANCE_LENGTH, columns, header, instance_name, required_columns};
use super::splitter::Splitter;
use super::{Manifest, Trial, fields};
use crate::base::error::{Error, Locate, Result, bail};
use crate::base::text::decoded;
use crate::harness::config::Cell;

pub struct RowReader<'a> {
    path: PathBuf,
    cells: &'a [Cell],
    index: CellIndex<'a>,
    lines: Lines,
    header_is_lost: bool,
    /// Whether the latest line is to be read again, as a row or under another layout.
    is_unread: bool,
    splitter: Splitter,
    record: StringRecord,
    layout: Layout,
    /// Whether the layout lacks `algorithm_version`.
    is_unversioned: bool,
    /// The version of recognition in rows that state none.
    recognition: Option<u32>,
    /// Whether a header is repeated, an empty field filled, or a line not UTF-8.
    is_reworded: bool,
    /// The data rows read so far.
    pub rows: u64,
    /// Whether the last line was cut off by a crash, and left out.
    pub torn: bool,
    /// The rows that [`Self::next_sound_row`] passed over.
    pub contradictions: Contradictions,
    /// The trial in the latest row.
    pub trial: Trial,
}

impl<'a> RowReader<'a> {
    /// The rows of a folder with this manifest.
    pub fn of_folder(folder: &Path, manifest: &Manifest, cells: &'a [Cell]) -> Result<Self> {
        let reader = Self::open(&folder.join("trials.csv"), cells)?;
        if reader.is_unversioned && !manifest.unversioned {
            bail!("{}: the header has no column `algorithm_version`", reader.path.display());
        }
        Ok(reader)
    }

    /// A missing or empty file has no rows, and rows with no version have version 1.
    pub fn open(path: &Path, cells: &'a [Cell]) -> Result<Self> {
        let source: Box<dyn Read> = match File::open(path) {
            Err(fault) if fault.kind() == io::ErrorKind::NotFound => Box::new(io::empty()),
            file => Box::new(file.and_then(decoded).in_file(path)?),
        };
        let mut reader = Self {
            path: path.into(),
            cells,
            index: CellIndex::new(&[], None),
            lines: Lines::of(source),
            header_is_lost: false,
            is_unread: false,
            splitter: Splitter::new(b','),
            record: StringRecord::new(),
            layout: Layout::default(),
            is_unversioned: false,
            recognition: None,
            is_reworded: false,
            rows: 0,
            torn: false,
            contradictions: Contradictions::default(),
            trial: Trial::default(),
        };
        reader.read_header().in_file(path)?;
        reader.recognition = reader.unstated_recognition()?;
        reader.index = CellIndex::new(cells, reader.recognition);
        Ok(reader)
    }

    fn unstated_recognition(&self) -> Result<Option<u32>> {
        Ok(match self.layout.lacks("recognition_version") {
            true => Some(unstated_recognition(&self.path).in_file(&self.path)?),
            false => self.header_is_lost.then(|| unstated_recognition(&self.path).ok()).flatten(),
        })
    }

    /// Whether the rows so far show the hand of another program, even under toral's own header.
    pub fn is_reworded(&self) -> bool {
        self.is_reworded || self.index.is_reworded
    }

    /// Whether the file is older than some of toral's columns.
    pub fn lacks_columns(&self) -> bool {
        columns().any(|column| self.layout.lacks(column))
    }

    /// The runs of NUL bytes so far.
    pub fn gaps(&self) -> u64 {
        self.lines.gaps
    }

    fn set_layout(&mut self, layout: Layout) {
        self.is_unversioned = layout.lacks("algorithm_version");
        self.layout = layout;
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
            self.set_layout(Layout::own(usize::MAX));
            self.header_is_lost = true;
            self.is_unread = true;
            return Ok(());
        }
        if !self.lines.text.ends_with(b"\n") && header().as_bytes().starts_with(&self.lines.text) {
            self.torn = true;
            return Ok(());
        }
        self.take_header()
    }

    fn take_header(&mut self) -> Result<()> {
        let text = &self.lines.text;
        let text = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text);
        self.splitter = Splitter::for_header(text);
        self.splitter.split(text, &mut self.record).map_err(Error::new)?;
        let layout =
            Layout::of_header(&self.record).at(format_args!("line {}", self.lines.number))?;
        self.set_layout(layout);
        Ok(())
    }

    /// Files that were joined with `cat` each bring their header, which holds for the rows after it.
    fn take_repeated_header(&mut self) -> Result<()> {
        let was_versioned = !self.is_unversioned;
        self.take_header().in_file(&self.path)?;
        if was_versioned && self.is_unversioned {
            bail!(
                "{}: line {}: this header has no column `algorithm_version`; join such files with `toral merge`",
                self.path.display(),
                self.lines.number
            );
        }
        self.is_reworded = true;
        let recognition = self.unstated_recognition()?;
        if recognition != self.recognition {
            self.recognition = recognition;
            self.index = CellIndex::new(self.cells, recognition);
        }
        Ok(())
    }

    /// A file of another kind, such as a workbook, has NUL bytes too, but starts otherwise.
    fn gap_took_header(&self) -> bool {
        let Lines { precedes_gap, gaps, .. } = self.lines;
        let starts_with_gap = gaps > u64::from(precedes_gap);
        starts_with_gap || (precedes_gap && header().as_bytes().starts_with(&self.lines.text))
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
                    self.is_reworded |= self.splitter.was_recoded;
                    return Ok(Some(cell));
                }
                Err(_) if follows_gap || precedes_gap => {}
                Err(_) if self.lines.text.ends_with(b"\n") && is_header(&self.lines.text) => {
                    self.take_repeated_header()?;
                }
                Err(_) if self.rows == 0 && self.has_row_name() => {
                    self.set_layout(self.layout.after_row_names());
                    self.is_reworded = true;
                    self.is_unread = true;
                }
                Err(_) if !self.lines.text.ends_with(b"\n") => self.torn = true,
                Err(cause) => bail!("{}: line {}: {cause}", self.path.display(), self.lines.number),
            }
        }
        Ok(None)
    }

    /// Whether the line has one field more than the header, and that is a number in front.
    fn has_row_name(&mut self) -> bool {
        let is_split = self.splitter.split(&self.lines.text, &mut self.record).is_ok();
        let is_longer = is_split && self.record.len() == self.layout.width() + 1;
        is_longer && fields::whole(&self.record[0]).is_some()
    }

    /// Whether the latest row names another table than its cell gives the trial.
    pub fn has_other_instance(&self, cell: usize) -> bool {
        let stated = self.layout.place_of("instance").and_then(|place| self.record.get(place));
        let own = instance_name(self.cells[cell].instance(self.trial.number));
        stated.is_some_and(|name| {
            name.len() == own.len() && !name.as_bytes().eq_ignore_ascii_case(&own)
        })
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
        self.splitter.split(&self.lines.text, &mut self.record).map_err(Error::new)?;
        let (width, is_ended) = (self.record.len(), self.lines.text.ends_with(b"\n"));
        // A whole line shows which release wrote it.
        let is_whole = is_ended && width >= required_columns();
        if self.header_is_lost && is_whole && width != self.layout.width() {
            self.set_layout(Layout::own(width));
        }
        let mut row = self.layout.row(&mut self.record).map_err(Error::new)?;
        if self.is_unversioned {
            row.algorithm_version = "1";
        }
        self.is_reworded |= row.restore_empty_fields();
        let cell = self.index.find(&row)?;
        fields::parse(&row, &self.cells[cell], &mut self.trial)?;
        if !is_ended && self.may_be_torn(cell, width) {
            bail!("the line may be cut off");
        }
        Ok(cell)
    }

    /// Editors drop the last newline, and so does a crash. A line without one counts only if no
    /// longer row starts with it, whatever the columns are.
    fn may_be_torn(&self, cell: usize, width: usize) -> bool {
        let is_foreign = |column: &str| columns().all(|own| own != column);
        let may_go_on = |column: &str| !is_foreign(column) && may_go_on(self.cells, cell, column);
        match self.layout.last_of(width) {
            _ if width < self.layout.width() => true,
            Some("instance") => self.record[self.layout.width() - 1].len() < INSTANCE_LENGTH,
            Some("cartan_s") => self.has_part_of_time(),
            last => last.is_some_and(may_go_on),
        }
    }

    /// Whether the last field is only the start of a time. An empty one is merely unknown.
    fn has_part_of_time(&self) -> bool {
        let time = &self.record[self.layout.width() - 1];
        let decimals = time.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        self.trial.cartan_ns.is_some() && decimals < 9
    }
}
