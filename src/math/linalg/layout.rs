//! How a row of field elements is packed into words.
//!
//! A row is one or more planes, one after another. Each plane has a lane of bits for every column,
//! and is padded with zeros to a whole number of vectors.

use std::ops::Range;

use crate::math::field::{Elem, Field};

/// The words of the shortest plane.
pub(super) const NARROW_PLANE: usize = 4;

/// Which kernels serve a field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Packing {
    /// GF(2): one plane of bits.
    Bits,
    /// GF(2^k): a plane for each byte of an element.
    Bytes,
    /// GF(3^k): a plane for the digits that are 1 and a plane for those that are 2.
    Trits,
    /// GF(p), p >= 5: one plane of integers, of 8, 16, 32 or 64 bits.
    Residues,
    /// GF(p^k), p >= 5: such a plane for each digit.
    Digits,
}

/// The kernels rely on these numbers, so only [`Layout::new`] sets them.
#[derive(Clone, Copy, PartialEq)]
pub struct Layout {
    field: Field,
    columns: usize,
    plane: usize,
    packing: Packing,
    planes: u8,
    lane: u8,
}

/// The dot products of 16-bit integers are signed, so those hold a prime only below 2^15.
#[inline]
fn residue_lane(p: u64) -> usize {
    match p {
        ..0x100 => 8,
        0x100..0x8000 => 16,
        0x8000..0x1_0000_0000 => 32,
        _ => 64,
    }
}

impl Layout {
    #[inline]
    pub fn new(field: Field, columns: usize) -> Self {
        let (packing, planes, lane) = match (field.characteristic(), field.degree()) {
            (2, 1) => (Packing::Bits, 1, 1),
            (2, k) => (Packing::Bytes, k.div_ceil(8), 8),
            (3, 1) => (Packing::Trits, 2, 1),
            (3, k) => (Packing::Trits, 2, k.next_power_of_two().max(8)),
            (p, 1) => (Packing::Residues, 1, residue_lane(p)),
            (p, k) => (Packing::Digits, k, residue_lane(p)),
        };
        let bits = columns.checked_mul(lane).expect("a row has too many columns");
        let plane = if bits <= 64 * NARROW_PLANE { NARROW_PLANE } else { bits.div_ceil(512) * 8 };
        Self { field, columns, plane, packing, planes: planes as u8, lane: lane as u8 }
    }

    #[inline]
    pub(super) fn field(self) -> Field {
        self.field
    }

    #[inline]
    pub(super) fn columns(self) -> usize {
        self.columns
    }

    #[inline]
    pub(super) fn packing(self) -> Packing {
        self.packing
    }

    #[inline]
    pub(super) fn planes(self) -> usize {
        self.planes.into()
    }

    /// Bits in a lane: a power of two, at most 64.
    #[inline]
    pub(super) fn lane(self) -> usize {
        self.lane.into()
    }

    /// Words in a plane: 4, or a multiple of 8.
    #[inline]
    pub(super) fn plane(self) -> usize {
        self.plane
    }

    /// Words in a row.
    #[inline]
    pub fn stride(self) -> usize {
        self.planes() * self.plane
    }

    #[inline]
    pub(super) fn lane_mask(self) -> u64 {
        u64::MAX >> (64 - self.lane)
    }

    /// A word with the lowest bit of every lane set.
    #[inline]
    pub(super) fn lane_ones(self) -> u64 {
        match self.lane {
            1 => u64::MAX,
            8 => 0x0101_0101_0101_0101,
            16 => 0x0001_0001_0001_0001,
            32 => 0x0000_0001_0000_0001,
            _ => 1,
        }
    }

    #[inline]
    pub(super) fn get(self, row: &[u64], column: usize) -> Elem {
        assert!(column < self.columns, "a column is out of range");
        let (word, shift) = (column * self.lane() / 64, column * self.lane() % 64);
        let lane = |plane: usize| row[plane * self.plane + word] >> shift & self.lane_mask();
        match self.packing {
            Packing::Trits => Elem::from_words(lane(0), lane(1)),
            Packing::Digits => {
                let (bits, planes) = (self.field.digit_bits(), (0..self.planes()).rev());
                Elem(planes.fold(0, |high, plane| high << bits | u128::from(lane(plane))))
            }
            _ => Elem::from_words(
                (1..self.planes()).fold(lane(0), |bits, plane| bits | lane(plane) << (8 * plane)),
                0,
            ),
        }
    }

    #[inline]
    pub(super) fn set(self, row: &mut [u64], column: usize, value: Elem) {
        assert!(column < self.columns, "a column is out of range");
        let (word, shift) = (column * self.lane() / 64, column * self.lane() % 64);
        for plane in 0..self.planes() {
            let bits = match (self.packing, plane) {
                (Packing::Trits, 1) => value.high() & self.lane_mask(),
                (Packing::Digits, _) => {
                    let bits = self.field.digit_bits();
                    (value.0 >> (bits * plane)) as u64 & ((1 << (bits - 1)) - 1)
                }
                _ => value.low() >> (8 * plane) & self.lane_mask(),
            };
            let target = &mut row[plane * self.plane + word];
            *target = *target & !(self.lane_mask() << shift) | bits << shift;
        }
    }

    /// The bit of an element at which the lane of a plane starts.
    fn place_of(self, plane: usize) -> usize {
        match self.packing {
            Packing::Trits => 64 * plane,
            Packing::Digits => self.field.digit_bits() * plane,
            _ => 8 * plane,
        }
    }

    /// [`Self::get`] for a whole row.
    pub(super) fn unpack(self, row: &[u64], entries: &mut [Elem]) {
        entries.fill(Elem::ZERO);
        for (plane, words) in row.chunks_exact(self.plane).enumerate() {
            let place = self.place_of(plane);
            let unit = 1u128 << place;
            for (entries, &word) in entries.chunks_mut(64 / self.lane()).zip(words) {
                let mut rest = word;
                for entry in entries {
                    entry.0 |= u128::from(rest & self.lane_mask()) * unit;
                    rest = rest.wrapping_shr(self.lane.into());
                }
            }
        }
    }

    /// [`Self::set`] for a whole row.
    pub(super) fn pack(self, entries: &[Elem], row: &mut [u64]) {
        let mask = match self.packing {
            Packing::Digits => (1 << (self.field.digit_bits() - 1)) - 1,
            _ => self.lane_mask(),
        };
        for (plane, words) in row.chunks_exact_mut(self.plane).enumerate() {
            let place = self.place_of(plane);
            for (entries, word) in entries.chunks(64 / self.lane()).zip(words) {
                let lanes = entries.iter().map(|entry| (entry.0 >> place) as u64 & mask);
                *word =
                    lanes.rfold(0, |high: u64, bits| high.wrapping_shl(self.lane.into()) | bits);
            }
        }
    }

    /// Word `word` of all planes, or-ed together.
    #[inline]
    fn occupied(self, row: &[u64], word: usize) -> u64 {
        (0..self.planes()).fold(0, |bits, plane| bits | row[plane * self.plane + word])
    }

    /// The first column from `start` on that is not zero.
    #[inline]
    pub(super) fn next_nonzero(self, row: &[u64], start: usize) -> Option<usize> {
        let (mut word, mut wanted) =
            (start * self.lane() / 64, u64::MAX << (start * self.lane() % 64));
        while word < self.plane {
            match self.occupied(row, word) & wanted {
                0 => (word, wanted) = (word + 1, u64::MAX),
                bits => {
                    return Some(
                        (word * 64 + bits.trailing_zeros() as usize) >> self.lane.trailing_zeros(),
                    );
                }
            }
        }
        None
    }

    pub(super) fn first_nonzero(self, row: &[u64]) -> Option<usize> {
        if self.planes == 1 {
            let (word, bits) = row.iter().enumerate().find(|&(_, &bits)| bits != 0)?;
            return Some(
                (word * 64 + bits.trailing_zeros() as usize) >> self.lane.trailing_zeros(),
            );
        }
        let first = |plane: &[u64]| plane.iter().position(|&word| word != 0);
        let word =
            (0..self.planes()).filter_map(|i| first(&row[i * self.plane..][..self.plane])).min()?;
        let bit = self.occupied(row, word).trailing_zeros() as usize;
        Some((word * 64 + bit) >> self.lane.trailing_zeros())
    }

    pub(super) fn last_nonzero(self, row: &[u64]) -> Option<usize> {
        let word = (0..self.plane).rfind(|&word| self.occupied(row, word) != 0)?;
        let bit = self.occupied(row, word).ilog2() as usize;
        Some((word * 64 + bit) >> self.lane.trailing_zeros())
    }

    /// The whole vectors of a plane that hold `columns`. A vector has `width` words, and divides a plane.
    #[inline]
    pub(super) fn words_of(self, columns: Range<usize>, width: usize) -> Range<usize> {
        columns.start * self.lane() / (64 * width) * width
            ..(columns.end * self.lane()).div_ceil(64 * width) * width
    }
}
