//! The left factor of a product over GF(3^k), taken apart into rows of GF(3) digits.

use std::ops::Range;

use crate::math::linalg::Matrix;
use crate::math::linalg::kernels::tables::{code_of_zero, in_base_three};

/// Rows over GF(3), each as words of (digits that are 1, digits that are 2). No digit is past `inner`.
pub struct DigitRows {
    pub inner: usize,
    /// This many consecutive rows make one row over the field, highest power of x first.
    pub degree: usize,
    words: Vec<[u64; 2]>,
}

impl DigitRows {
    #[inline(always)]
    pub fn new(inner: usize, degree: usize, mut words: Vec<[u64; 2]>) -> Self {
        let (width, used) = (inner.div_ceil(64), u64::MAX >> (inner.wrapping_neg() % 64));
        for row in words.chunks_exact_mut(width) {
            row[width - 1] = row[width - 1].map(|word| word & used);
        }
        Self { inner, degree, words }
    }

    #[inline(always)]
    pub fn of(left: &Matrix, rows: Range<usize>) -> Self {
        let (layout, degree, width) =
            (left.layout, left.field().degree(), left.columns().div_ceil(64));
        let mut words = Vec::with_capacity(rows.len() * degree * width);
        let (ones, lanes) = (layout.lane_ones(), 64 >> layout.lane().trailing_zeros());
        // Multiplying by this moves the lowest bit of every lane to the top of the word, in order.
        let gather: u64 = if degree == 1 {
            0
        } else {
            (0..lanes).map(|i| 1 << (64 - lanes + i - layout.lane() * i)).sum()
        };
        let used = (left.columns() * layout.lane()).div_ceil(64);
        for i in rows {
            let (low, high) = left.row_words(i).split_at(layout.plane());
            if degree == 1 {
                words.extend((0..width).map(|word| [low[word], high[word]]));
                continue;
            }
            for digit in (0..degree).rev() {
                for start in (0..width).map(|word| word * layout.lane()) {
                    let end = used.min(start + layout.lane());
                    let mut pair = [0; 2];
                    for (place, (low, high)) in
                        low[start..end].iter().zip(&high[start..end]).enumerate()
                    {
                        pair[0] |= (low >> digit & ones).wrapping_mul(gather) >> (64 - lanes)
                            << (place * lanes);
                        pair[1] |= (high >> digit & ones).wrapping_mul(gather) >> (64 - lanes)
                            << (place * lanes);
                    }
                    words.push(pair);
                }
            }
        }
        Self::new(left.columns(), degree, words)
    }

    pub fn rows(&self) -> std::slice::ChunksExact<'_, [u64; 2]> {
        self.words.chunks_exact(self.inner.div_ceil(64))
    }
}

/// With few digit rows, each is a list of the right rows to add.
pub struct Lists {
    /// Word offsets of the planes to read as (ones, twos). Swapping them negates the row.
    pub terms: Vec<[u32; 2]>,
    /// Where the terms of each digit row end.
    pub ends: Vec<usize>,
}

impl Lists {
    /// The lists for the right rows `part`, which are all of them or lie in one word of digits.
    #[inline(always)]
    pub fn new(digits: &DigitRows, plane: usize, part: Range<usize>) -> Self {
        let mask = u64::MAX >> (64 - part.len().min(64)) << (part.start % 64);
        let words = part.start / 64..part.end.div_ceil(64);
        assert!(
            2 * plane * digits.inner <= u32::MAX as usize,
            "a right factor is too large for 32-bit offsets"
        );
        let in_part = digits.rows().flat_map(|row| &row[words.clone()]);
        let count = in_part.map(|[ones, twos]| ((ones | twos) & mask).count_ones() as usize).sum();
        let (mut terms, mut ends) = (vec![[0; 2]; count], Vec::with_capacity(digits.rows().len()));
        let mut end = 0;
        for row in digits.rows() {
            for (index, &[ones, twos]) in words.clone().zip(&row[words.clone()]) {
                let mut rest = (ones | twos) & mask;
                while rest != 0 {
                    let bit = rest.trailing_zeros() as usize;
                    let (start, swap) = (2 * (64 * index + bit), (twos >> bit & 1) as usize);
                    terms[end] =
                        [((start + swap) * plane) as u32, ((start + 1 - swap) * plane) as u32];
                    end += 1;
                    rest &= rest - 1;
                }
            }
            ends.push(end);
        }
        Self { terms, ends }
    }
}

/// With many digit rows, the codes of a `TableProduct`. They are valid whatever the digits are.
#[inline(always)]
pub fn table_codes<const G: usize>(digits: &DigitRows) -> Vec<[u8; 8]> {
    // The values of two groups of bits, a byte each.
    let pairs: &[u16; 256] = &const {
        let (mut pairs, mut bits) = ([0; 256], 0);
        while bits < 1 << (2 * G) {
            pairs[bits] = (in_base_three(bits % (1 << G)) | in_base_three(bits >> G) << 8) as u16;
            bits += 1;
        }
        pairs
    };
    let values = |bits: u64| {
        let pair = |i: usize| u64::from(pairs[(bits >> (2 * G * i)) as usize % (1 << (2 * G))]);
        (0..4).fold(0, |values, i| values | pair(i) << (16 * i))
    };
    let zeros = u64::from_le_bytes([code_of_zero(G) as u8; 8]);
    let mut codes = Vec::with_capacity(digits.inner.div_ceil(8 * G) * digits.rows().len());
    for first in (0..digits.inner).step_by(8 * G) {
        let (word, shift) = (first / 64, first % 64);
        let straddles = shift + 8 * G > 64 && 64 * (word + 1) < digits.inner;
        codes.extend(digits.rows().map(|row| {
            let bits = |plane: usize| {
                let carried = if straddles { row[word + 1][plane] << (64 - shift) } else { 0 };
                row[word][plane] >> shift | carried
            };
            (zeros + values(bits(0)) - values(bits(1))).to_le_bytes()
        }));
    }
    codes
}
