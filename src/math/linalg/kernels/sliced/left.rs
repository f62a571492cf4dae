//! The left factor, as a byte code for each four digits of each of its values.
//!
//! Of `4 * groups` inner indices, group g has g, g + groups, g + 2 groups and g + 3 groups, so that
//! each quarter of a row moves as a run of bytes.

use std::mem::MaybeUninit;
use std::ops::Range;

use super::program::{Program, SLOT, spacing};
use super::transpose::transpose_bits;
use crate::math::linalg::Matrix;
use crate::math::linalg::kernels::bytes_of;
use crate::math::linalg::kernels::isa::vector::Vector;
use crate::math::linalg::kernels::tables::{BIT_CODE_STEP, code_of_zero, in_base_three};
use crate::math::linalg::words::Words;

const fn nibbles_in_base_three(offset: usize) -> [u8; 16] {
    let (mut values, mut nibble) = ([0; 16], 0);
    while nibble < 16 {
        values[nibble] = (in_base_three(nibble) + offset) as u8;
        nibble += 1;
    }
    values
}

/// For each form, the codes of a `TableProduct`. They are valid whatever the matrix holds.
pub struct Codes<V> {
    pub rows: usize,
    pub groups: usize,
    vectors_per_form: usize,
    vectors: Vec<MaybeUninit<V>>,
}

impl<V: Vector> Codes<V> {
    pub fn of_form(&self, form: usize) -> *const u8 {
        self.vectors[form * self.vectors_per_form..].as_ptr().cast()
    }

    /// # Safety
    /// `evaluation` is that of the field of `left`, which is the field of `P`.
    #[inline(always)]
    pub unsafe fn new<const P: usize>(
        left: &Matrix,
        rows: Range<usize>,
        inner: Range<usize>,
        evaluation: &Program,
    ) -> Self {
        let (degree, groups, forms) =
            (left.field().degree(), inner.len().div_ceil(4), evaluation.outputs());
        // A set of digits gives two vectors of codes.
        let batch = 2 * SLOT / P;
        let length = (groups.div_ceil(8) * rows.len()).div_ceil(V::WORDS).next_multiple_of(batch);
        let quarters = quarters(left, rows.clone(), inner, length * V::WORDS);
        let mut vectors: Vec<MaybeUninit<V>> = Vec::with_capacity(forms * spacing(length));
        let mut scratch: Vec<V> = Vec::with_capacity(SLOT * (evaluation.slots() + 8 + forms));
        // SAFETY: `quarters` has `length` vectors for each quarter of each byte, and all codes are written.
        unsafe {
            let slots = scratch.as_mut_ptr();
            let values = slots.add(SLOT * (evaluation.slots() + 8));
            for first in (0..length).step_by(batch) {
                for byte in 0..degree.div_ceil(8) {
                    for place in 0..SLOT {
                        let (set, sign) = (place / P, place % P);
                        let start = 4 * (P * byte + sign) * length + first + 2 * set;
                        let mut bytes = [V::splat(0); 8];
                        for (i, vector) in bytes.iter_mut().enumerate() {
                            let index = start + i % 4 * length + i / 4;
                            *vector = V::load(quarters.as_ptr().add(index * V::WORDS));
                        }
                        for (digit, plane) in transpose_bits(bytes).into_iter().enumerate() {
                            slots.add(SLOT * (8 * byte + digit) + place).write(plane);
                        }
                    }
                }
                evaluation.run::<V, P>(slots, values, SLOT);
                for form in 0..forms {
                    for index in 0..batch {
                        let digits = values.add(SLOT * form + index / 2 * P);
                        let codes = codes::<V, P>(digits, index % 2 * 4);
                        vectors
                            .as_mut_ptr()
                            .add(form * spacing(length) + first + index)
                            .write(MaybeUninit::new(codes));
                    }
                }
            }
            vectors.set_len(forms * spacing(length));
        }
        Self { rows: rows.len(), groups, vectors_per_form: spacing(length), vectors }
    }
}

/// The codes of the four digits from bit `shift` on of every byte.
#[inline(always)]
unsafe fn codes<V: Vector, const P: usize>(digits: *const V, shift: usize) -> V {
    const ONES: [u8; 16] = nibbles_in_base_three(code_of_zero(4));
    const TWOS: [u8; 16] = nibbles_in_base_three(0);
    // SAFETY: the caller gives `P` planes.
    unsafe {
        let nibble = V::splat(0x0f0f_0f0f_0f0f_0f0f);
        let ones = (*digits).shr(shift).and(nibble);
        if P == 1 {
            return ones.shl(BIT_CODE_STEP.ilog2() as usize);
        }
        ones.look_up(&ONES).sub((*digits.add(1)).shr(shift).and(nibble).look_up(&TWOS))
    }
}

/// For each byte of an element, each sign and each quarter, `length` words in the order of the codes.
#[inline(always)]
fn quarters(left: &Matrix, rows: Range<usize>, inner: Range<usize>, length: usize) -> Words {
    let (layout, groups) = (left.layout, inner.len().div_ceil(4));
    let (signs, lane_bytes) = (left.field().characteristic() as usize - 1, layout.lane() / 8);
    let streams = left.field().degree().div_ceil(8) * signs;
    let mut quarters = Words::zeros(4 * streams * length);
    let mut bytes = vec![0u8; 4 * groups + 8];
    for (stream, quarters) in quarters.chunks_exact_mut(4 * length).enumerate() {
        let (plane, byte) = if signs == 1 { (stream, 0) } else { (stream % 2, stream / 2) };
        for (i, row) in rows.clone().enumerate() {
            let lanes = bytes_of(&left.row_words(row)[plane * layout.plane()..]);
            let lanes = &lanes[inner.start * lane_bytes..inner.end * lane_bytes];
            let shift = 8 * byte;
            match lane_bytes {
                1 => bytes[..lanes.len()].copy_from_slice(lanes),
                2 => pick(&mut bytes, lanes, |lane| (u16::from_le_bytes(lane) >> shift) as u8),
                4 => pick(&mut bytes, lanes, |lane| (u32::from_le_bytes(lane) >> shift) as u8),
                _ => pick(&mut bytes, lanes, |lane| (u64::from_le_bytes(lane) >> shift) as u8),
            }
            for quarter in 0..4 {
                let pieces = bytes[quarter * groups..][..groups.next_multiple_of(8)].as_chunks().0;
                for (sweep, &piece) in pieces.iter().enumerate() {
                    quarters[quarter * length + sweep * rows.len() + i] = u64::from_le_bytes(piece);
                }
            }
        }
    }
    quarters
}

/// One byte of each lane of `N` bytes.
#[inline(always)]
fn pick<const N: usize>(out: &mut [u8], lanes: &[u8], byte_of: impl Fn([u8; N]) -> u8) {
    for (byte, &lane) in out.iter_mut().zip(lanes.as_chunks::<N>().0) {
        *byte = byte_of(lane);
    }
}
