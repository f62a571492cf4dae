//! Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::base::error::{Error, Locate, Result, bail};
use crate::base::system::allowance::claim;
use crate::base::system::memory;

/// The size limit of an algebra or torus file.
pub const LARGEST_TABLE: u64 = 2 << 30;

/// The text of `source` in UTF-8, without a byte-order mark.
pub fn decoded<'a>(mut source: impl Read + 'a) -> io::Result<impl Read + 'a> {
    let mut start = Vec::new();
    source.by_ref().take(2).read_to_end(&mut start)?;
    let unmarked = match start[..] {
        [1..=127, 0] => Some(UTF_16LE),
        [0, 1..=127] => Some(UTF_16BE),
        _ => None,
    };
    let mut builder = DecodeReaderBytesBuilder::new();
    builder.encoding(unmarked).utf8_passthru(true).strip_bom(true);
    Ok(builder.build(Cursor::new(start).chain(source)))
}

/// A reader that turns CRLF and a bare CR into LF.
pub struct UnixLines<R> {
    source: R,
    after_return: bool,
}

impl<R> UnixLines<R> {
    pub fn of(source: R) -> Self {
        Self { source, after_return: false }
    }
}

impl<R: Read> Read for UnixLines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.source.read(buffer)?;
        if !self.after_return && !buffer[..length].contains(&b'\r') {
            return Ok(length);
        }
        let mut kept = 0;
        for index in 0..length {
            let byte = buffer[index];
            buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
            kept += usize::from(!(self.after_return && byte == b'\n'));
            self.after_return = byte == b'\r';
        }
        if kept == 0 && length > 0 { self.read(buffer) } else { Ok(kept) }
    }
}

/// What messages call a path, where `-` is standard input.
pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// The decoded text of a file of at most `limit` bytes. `-` is standard input.
pub fn read(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let text = if path == Path::new("-") {
        read_limited(io::stdin().lock(), 0, limit)
    } else {
        let file = File::open(path).in_file(path)?;
        let size = file.metadata().in_file(path)?.len();
        read_limited(file, size, limit)
    };
    text.at(name_of(path))
}

/// The decoded text of an algebra or torus file that is already in memory.
pub fn decode(bytes: &[u8]) -> Result<Vec<u8>> {
    read_limited(bytes, bytes.len() as u64, LARGEST_TABLE)
}

fn read_limited(source: impl Read, known_size: u64, limit: u64) -> Result<Vec<u8>> {
    let too_large =
        || Error::new(format_args!("larger than the limit of {}", memory::describe(limit)));
    if known_size > limit {
        return Err(too_large());
    }
    let mut reader = decoded(source).map_err(Error::of_io)?.take(limit + 1);
    let mut text = Vec::new();
    reader.by_ref().take(4096).read_to_end(&mut text).map_err(Error::of_io)?;
    if text.contains(&0) {
        bail!("not a text file; unpack it or export it as text");
    }
    loop {
        let more = (known_size as usize).max(text.len() / 2).max(1);
        claim(more);
        text.try_reserve_exact(more).map_err(|cause| Error::of_io(cause.into()))?;
        if reader.by_ref().take(more as u64).read_to_end(&mut text).map_err(Error::of_io)? < more {
            break;
        }
    }
    if text.len() as u64 > limit { Err(too_large()) } else { Ok(text) }
}

/// The line, counted from 1, that holds the byte at `offset`.
pub fn line_at(text: &[u8], offset: usize) -> usize {
    1 + text[..offset.min(text.len())].iter().filter(|&&byte| byte == b'\n').count()
}
