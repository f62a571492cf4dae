//! Splits single lines into fields. A row never spans lines, so damage stays in its line.

use std::borrow::Cow;
use std::io::{Cursor, SeekFrom};

use csv::{ByteRecord, Position, StringRecord};

use super::reworded::decoded_line;

/// More are of no use, and a line of nothing but commas would fill the memory with them.
const MOST_FIELDS: usize = 4096;

pub struct Splitter {
    reader: csv::Reader<Cursor<Vec<u8>>>,
    delimiter: u8,
    /// Whether the latest line was not UTF-8.
    pub was_recoded: bool,
}

impl Splitter {
    pub fn new(delimiter: u8) -> Self {
        let mut builder = csv::ReaderBuilder::new();
        builder.delimiter(delimiter).has_headers(false).flexible(true);
        Self { reader: builder.from_reader(Cursor::default()), delimiter, was_recoded: false }
    }

    /// With the delimiter that the header has most often.
    pub fn for_header(header: &[u8]) -> Self {
        let count = |delimiter: &u8| header.iter().filter(|&byte| byte == delimiter).count();
        Self::new(b"\t;,".iter().copied().max_by_key(count).unwrap_or(b','))
    }

    /// Puts the fields in `record`, trimmed.
    pub fn split(&mut self, line: &[u8], record: &mut StringRecord) -> csv::Result<()> {
        let line = decoded_line(line.trim_ascii_end());
        self.was_recoded = matches!(line, Cow::Owned(_));
        let mut line = line.as_bytes();
        if line.len() > MOST_FIELDS {
            let end = memchr::memchr_iter(self.delimiter, line).nth(MOST_FIELDS);
            line = &line[..end.unwrap_or(line.len())];
        }
        let text = self.reader.get_mut().get_mut();
        text.clear();
        text.extend_from_slice(line);
        self.reader.seek_raw(SeekFrom::Start(0), Position::new())?;
        let mut bytes = std::mem::replace(record, StringRecord::new()).into_byte_record();
        self.reader.read_byte_record(&mut bytes)?;
        if memchr::memchr2(b' ', b'\t', bytes.as_slice()).is_some() {
            ByteRecord::trim(&mut bytes);
        }
        *record = StringRecord::from_byte_record_lossy(bytes);
        Ok(())
    }
}
