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
/// These show whether a file is text.
const FIRST_BYTES: usize = 4096;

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
        let plain = (size <= limit).then(|| read_in_parts(&file, size)).flatten();
        plain.map_or_else(|| read_limited(file, size, limit), Ok)
    };
    text.at(name_of(path))
}

/// The decoded text of an algebra or torus file that is already in memory.
pub fn decode(bytes: &[u8]) -> Result<Vec<u8>> {
    read_limited(bytes, bytes.len() as u64, LARGEST_TABLE)
}

/// A large file that needs no decoding, read on all the threads that there are for it.
#[cfg(unix)]
fn read_in_parts(file: &File, size: u64) -> Option<Vec<u8>> {
    use std::os::unix::fs::FileExt;
    use std::sync::atomic::{AtomicBool, Ordering};

    use crate::base::threads;

    const PART_BYTES: usize = 4 << 20;
    (size > 2 * PART_BYTES as u64 && threads::available() > 1).then_some(())?;
    let mut start = [0; FIRST_BYTES];
    file.read_exact_at(&mut start, 0)
        .ok()
        .filter(|()| start[0].is_ascii() && !start.contains(&0))?;
    memory::require("the file", size).ok()?;
    claim(size as usize);
    let (mut text, has_failed) = (vec![0; size as usize], AtomicBool::new(false));
    threads::share(text.chunks_mut(PART_BYTES).zip(0..), &|(part, index): (&mut [u8], u64)| {
        let outcome = file.read_exact_at(part, index * PART_BYTES as u64);
        has_failed.fetch_or(outcome.is_err(), Ordering::Relaxed);
    });
    let has_ended = file.read_at(&mut start, size).is_ok_and(|more| more == 0);
    (has_ended && !has_failed.into_inner()).then_some(text)
}

#[cfg(not(unix))]
fn read_in_parts(_: &File, _: u64) -> Option<Vec<u8>> {
    None
}

fn read_limited(source: impl Read, known_size: u64, limit: u64) -> Result<Vec<u8>> {
    let too_large =
        || Error::new(format_args!("larger than the limit of {}", memory::describe(limit)));
    if known_size > limit {
        return Err(too_large());
    }
    let mut reader = decoded(source).map_err(Error::of_io)?.take(limit + 1);
    let mut text = Vec::new();
    reader.by_ref().take(FIRST_BYTES as u64).read_to_end(&mut text).map_err(Error::of_io)?;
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
