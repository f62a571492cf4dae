//! Storage for matrices, aligned to a cache line so that no vector load straddles two.

use std::hint::black_box;
use std::ops::{Deref, DerefMut};
use std::sync::Once;

use crate::base::deadline::tick;
use crate::base::system::allowance::claim;

const LINE_WORDS: usize = 8;
/// From this many words on, a block may be given back to the system when it is freed.
const LARGE_WORDS: usize = 1 << 11;

/// glibc keeps freed memory only up to twice the largest block that it has freed. Without this, the
/// temporaries of each large product are faulted in afresh, which doubles its time.
fn keep_freed_memory() {
    static DONE: Once = Once::new();
    DONE.call_once(|| {
        let mut block: Vec<u8> = Vec::new();
        block.try_reserve_exact(16 << 20).ok();
        black_box(block);
    });
}

pub struct Words {
    buffer: Vec<u64>,
    start: usize,
}

impl Words {
    /// `length` zeros, with room for `capacity` words.
    #[inline(always)]
    fn new(length: usize, capacity: usize) -> Self {
        tick(capacity);
        claim(8 * capacity);
        let mut buffer: Vec<u64> = Vec::with_capacity(capacity + LINE_WORDS - 1);
        if capacity >= LARGE_WORDS {
            keep_freed_memory();
        }
        let start = (buffer.as_ptr().addr() / 8).wrapping_neg() % LINE_WORDS;
        buffer.resize(start + length, 0);
        Self { buffer, start }
    }

    pub fn with_capacity(words: usize) -> Self {
        Self::new(0, words)
    }

    pub fn zeros(words: usize) -> Self {
        Self::new(words, words)
    }

    pub fn copy_of(words: &[u64]) -> Self {
        let mut storage = Self::with_capacity(words.len());
        storage.buffer.extend_from_slice(words);
        storage
    }

    pub fn extend(&mut self, words: &[u64]) {
        if self.buffer.len() + words.len() > self.buffer.capacity() {
            let mut larger = Self::with_capacity((self.len() + words.len()).max(2 * self.len()));
            larger.buffer.extend_from_slice(self);
            *self = larger;
        }
        self.buffer.extend_from_slice(words);
    }
}

impl Clone for Words {
    fn clone(&self) -> Self {
        Self::copy_of(self)
    }
}

impl Deref for Words {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.buffer[self.start..]
    }
}

impl DerefMut for Words {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.buffer[self.start..]
    }
}
