//! The lines of `trials.csv`. Where a node crashed, blocks that never reached the disk read as NUL
//! bytes. Such a gap ends a line too, since what follows it belongs to another row.

use std::io::{BufRead, BufReader, Read};

use crate::base::deadline::tick;
use crate::base::error::{Error, Result, bail};
use crate::base::text::UnixLines;

/// Room for the record of a million failed attempts.
const LONGEST_LINE: usize = 128 << 20;

pub struct Lines {
    source: Box<dyn BufRead>,
    /// The latest line, with its newline if it has one.
    pub text: Vec<u8>,
    pub number: u64,
    /// Whether the start of the line may be lost.
    pub follows_gap: bool,
    /// Whether its end may be.
    pub precedes_gap: bool,
    /// The gaps so far.
    pub gaps: u64,
}

/// Whether a line holds no value.
pub fn is_blank(line: &[u8]) -> bool {
    line.iter().all(|byte| b",;\t \r\n\"".contains(byte))
}

impl Lines {
    pub fn of(source: impl Read + 'static) -> Self {
        Self {
            source: Box::new(BufReader::with_capacity(1 << 16, UnixLines::of(source))),
            text: Vec::new(),
            number: 0,
            follows_gap: false,
            precedes_gap: false,
            gaps: 0,
        }
    }

    /// Moves to the next line that holds any value.
    pub fn advance(&mut self) -> Result<bool> {
        loop {
            self.read_line()?;
            if self.text.is_empty() && !self.precedes_gap {
                return Ok(false);
            }
            if !is_blank(&self.text) {
                return Ok(true);
            }
        }
    }

    fn read_line(&mut self) -> Result<()> {
        self.follows_gap = std::mem::take(&mut self.precedes_gap);
        self.number += u64::from(!self.follows_gap);
        self.text.clear();
        loop {
            let buffer = self.source.fill_buf().map_err(Error::of_io)?;
            let end = memchr::memchr2(b'\n', 0, buffer);
            let ends_at_gap = end.is_some_and(|end| buffer[end] == 0);
            let length = end.map_or(buffer.len(), |end| end + usize::from(!ends_at_gap));
            self.text.extend_from_slice(&buffer[..length]);
            self.source.consume(length);
            tick(length);
            if self.text.len() >= LONGEST_LINE {
                bail!("line {} is longer than the limit of {LONGEST_LINE} bytes", self.number);
            }
            if ends_at_gap {
                return self.skip_gap();
            }
            if end.is_some() || length == 0 {
                return Ok(());
            }
        }
    }

    fn skip_gap(&mut self) -> Result<()> {
        self.precedes_gap = true;
        self.gaps += 1;
        loop {
            let buffer = self.source.fill_buf().map_err(Error::of_io)?;
            let zeros = buffer.iter().take_while(|&&byte| byte == 0).count();
            if zeros == 0 {
                return Ok(());
            }
            self.source.consume(zeros);
            tick(zeros);
        }
    }
}
