//! The end of what a program prints, in bounded memory.

use std::io::Read;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;

/// More than this on one stream is a flood.
const MOST_BYTES: u64 = 64 << 20;
const KEPT_BYTES: usize = 4096;
const KEPT_CHARACTERS: usize = 400;
/// A process that escaped may hold the stream open for ever.
const PATIENCE: Duration = Duration::from_millis(500);

#[derive(Default)]
struct Heard {
    end: Vec<u8>,
    total: u64,
}

pub struct Listener {
    heard: Arc<Mutex<Heard>>,
    /// Its sender is dropped at the end of the stream.
    closed: mpsc::Receiver<()>,
}

fn locked(heard: &Mutex<Heard>) -> MutexGuard<'_, Heard> {
    heard.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Listener {
    pub fn to(mut stream: Box<dyn Read + Send>) -> std::io::Result<Self> {
        let (heard, (open, closed)) = (Arc::<Mutex<Heard>>::default(), mpsc::channel());
        let shared = heard.clone();
        std::thread::Builder::new().spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            while let Ok(length @ 1..) = stream.read(&mut buffer) {
                let Heard { end, total } = &mut *locked(&shared);
                *total += length as u64;
                end.extend(&buffer[length.saturating_sub(KEPT_BYTES)..length]);
                end.drain(..end.len().saturating_sub(KEPT_BYTES));
            }
            drop(open);
        })?;
        Ok(Self { heard, closed })
    }

    pub fn is_flooded(&self) -> bool {
        locked(&self.heard).total > MOST_BYTES
    }

    /// Waits for the stream to end.
    pub fn end(&self) -> String {
        self.closed.recv_timeout(PATIENCE).ok();
        String::from_utf8_lossy(&locked(&self.heard).end).into()
    }
}

/// The end of a text, on one line.
pub fn last_words(text: &str) -> String {
    let printable = |line: &str| line.replace(char::is_control, " ").trim().to_owned();
    let lines: Vec<String> = text.lines().map(printable).filter(|line| !line.is_empty()).collect();
    let line = lines.join(" | ");
    let start = line.char_indices().nth_back(KEPT_CHARACTERS - 1).map_or(0, |(place, _)| place);
    line[start..].trim().into()
}
