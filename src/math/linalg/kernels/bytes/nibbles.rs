//! Products over GF(2^k) for processors whose fastest map of bytes is a look-up of nibbles.
//!
//! Each nibble of the right entries is multiplied as if it were the lowest, and Horner's rule in x^4
//! joins the sums. A left entry then needs a table for each plane, where a block of maps has 2P for each.

use std::array::from_fn;
use std::ops::Range;
use std::sync::OnceLock;

use super::ends_in_nibble;
use crate::math::field::{Elem, Field};
use crate::math::linalg::kernels::isa::vector::Vector;
use crate::math::linalg::kernels::{Right, byte_offset, bytes_of};
use crate::math::linalg::{Layout, Matrix};

/// The lines whose sums for both nibbles of a vector fill 12 registers.
const MOST_LINES: usize = 6;
const MOST_PLANES: usize = 8;
/// Vectors of columns whose sums are joined together.
const PANEL: usize = 4;
/// The tables in use at once, which stay in the second-level cache.
const STRIP_TABLES: usize = 1 << 13;
const LOW_NIBBLES: u64 = 0x0f0f_0f0f_0f0f_0f0f;

/// One byte of the products of a scalar with the 16 nibbles.
type Table = [u64; 2];

/// The tables of each plane, for each value of each byte of a scalar.
fn scalar_tables(field: Field) -> &'static [Table] {
    static TABLES: [OnceLock<Vec<Table>>; 64] = [const { OnceLock::new() }; 64];
    TABLES[field.degree()].get_or_init(|| {
        let planes = field.degree().div_ceil(8);
        let mut tables: Vec<Table> = Vec::with_capacity(256 * planes * planes);
        for byte in 0..planes {
            let start = tables.len();
            tables.resize(start + planes, [0; 2]);
            for bit in 0..8 {
                let unit = tables_of(field, field.pow(field.generator(), (8 * byte + bit) as u64));
                for lower in 0..planes << bit {
                    tables.push(sum_of(tables[start + lower], unit[lower % planes]));
                }
            }
        }
        tables
    })
}

#[inline(always)]
fn sum_of(a: Table, b: Table) -> Table {
    [a[0] ^ b[0], a[1] ^ b[1]]
}

fn tables_of(field: Field, scalar: Elem) -> [Table; MOST_PLANES] {
    let mut tables = [[0; 2]; MOST_PLANES];
    for nibble in 0..field.order().min(16) as usize {
        let product = field.mul(scalar, Elem(nibble as u128)).low();
        for (table, byte) in tables.iter_mut().zip(product.to_le_bytes()) {
            table[nibble / 8] |= u64::from(byte) << (nibble % 8 * 8);
        }
    }
    tables
}

/// A line is one plane of the products of a left row. Two rows share the last where it is half empty.
#[derive(Clone, Copy)]
pub struct Shape {
    degree: usize,
    planes: usize,
    is_shared: bool,
}

impl Shape {
    #[inline]
    pub fn of(layout: Layout) -> Self {
        let (degree, planes) = (layout.field().degree(), layout.planes());
        Self { degree, planes, is_shared: ends_in_nibble(layout) }
    }

    #[inline]
    pub fn lines(self, rows: usize) -> usize {
        rows * (self.planes - 1) + rows.div_ceil(1 + usize::from(self.is_shared))
    }

    #[inline]
    pub fn nibbles(self) -> usize {
        self.degree.div_ceil(4)
    }

    /// The left rows that are multiplied together.
    #[inline]
    fn group(self) -> usize {
        (2..=2 * MOST_LINES).take_while(|&rows| self.lines(rows) <= MOST_LINES).last().unwrap_or(1)
    }

    /// The line of the last plane of one of `rows` rows, and the bit at which it starts there.
    #[inline(always)]
    fn last_line(self, row: usize, rows: usize) -> (usize, usize) {
        let shift = usize::from(self.is_shared);
        (rows * (self.planes - 1) + (row >> shift), 4 * (row & shift))
    }

    /// Writes the tables of each line, for one inner index after another.
    #[inline(never)]
    fn write_tables<const P: usize>(self, out: &mut [Table], left: &Matrix, rows: Range<usize>) {
        let all = scalar_tables(left.field()).as_chunks::<P>().0.as_chunks::<256>().0;
        let (all, lines): (&[_; P], usize) =
            (all.try_into().expect("P planes"), self.lines(rows.len()));
        let (spacing, length) = (8 * left.layout.plane(), left.columns().next_multiple_of(8));
        for (i, row) in rows.clone().enumerate() {
            let bytes = bytes_of(left.row_words(row));
            let bytes: [&[u8]; P] = from_fn(|byte| &bytes[byte * spacing..][..length]);
            let (last, shift) = self.last_line(i, rows.len());
            for (column, out) in out.chunks_exact_mut(lines).enumerate() {
                let mut tables = [[0; 2]; P];
                for (all, bytes) in all.iter().zip(bytes) {
                    let terms = &all[usize::from(bytes[byte_offset(column)])];
                    tables = from_fn(|plane| sum_of(tables[plane], terms[plane]));
                }
                out[i * (P - 1)..][..P - 1].copy_from_slice(&tables[..P - 1]);
                let own = tables[P - 1];
                out[last] = if shift == 0 { own } else { sum_of(out[last], own.map(|w| w << 4)) };
            }
        }
    }
}

/// For each nibble and each line, the sums on a panel.
type Sums<V> = [[[V; PANEL]; MOST_PLANES]; 2 * MOST_PLANES];

/// # Safety
/// The arguments satisfy the invariants of the `kernels` module.
#[inline(always)]
pub unsafe fn add<V: Vector>(layout: Layout, out: &mut [u64], left: &Matrix, right: &Right) {
    let (shape, inner) = (Shape::of(layout), left.columns());
    let (plane, stride, group) = (layout.plane(), layout.stride(), shape.group());
    let words = layout.words_of(right.columns.clone(), V::WORDS);
    let per_group = inner * shape.lines(group.min(left.rows));
    let groups = if right.count == 1 { 1 } else { (STRIP_TABLES / per_group).max(1) };
    let mut tables: Vec<Table> = vec![[0; 2]; groups.min(left.rows.div_ceil(group)) * per_group];
    let mut storage = std::mem::MaybeUninit::<Sums<V>>::uninit();
    let (sums, horner) = (storage.as_mut_ptr(), Horner::of(layout));
    for first in (0..left.rows).step_by(groups * group) {
        let starts = (first..left.rows.min(first + groups * group)).step_by(group);
        let groups = starts.map(|start| start..left.rows.min(start + group));
        for (rows, tables) in groups.clone().zip(tables.chunks_exact_mut(per_group)) {
            let tables = &mut tables[..inner * shape.lines(rows.len())];
            with_planes!(layout, P, { shape.write_tables::<P>(tables, left, rows) });
        }
        for j in 0..right.count {
            for (rows, tables) in groups.clone().zip(tables.chunks_exact(per_group)) {
                let is_ahead = rows.start == first && j + 1 < right.count;
                for word in words.clone().step_by(PANEL * V::WORDS) {
                    let vectors = PANEL.min((words.end - word) / V::WORDS);
                    // SAFETY: the panel lies inside the rows, and a sum is written before it is read.
                    unsafe {
                        let sweep = Sweep {
                            tables: tables.as_ptr(),
                            lines: shape.lines(rows.len()),
                            right: right.words.as_ptr().add(j * right.spacing * stride + word),
                            stride,
                            inner,
                            ahead: if is_ahead { right.spacing * stride } else { 0 },
                        };
                        sweep.sum_panel(shape, plane, vectors, sums);
                        for (i, row) in rows.clone().enumerate() {
                            let out = out.as_mut_ptr().add((row * right.count + j) * stride + word);
                            with_planes!(layout, P, {
                                for t in 0..vectors {
                                    horner.add::<V, P>(
                                        out.add(t * V::WORDS),
                                        sums,
                                        [i, rows.len(), t],
                                    );
                                }
                            });
                        }
                    }
                }
            }
        }
    }
}

/// The tables of a group, and the right rows that they are applied to.
#[derive(Clone, Copy)]
struct Sweep {
    tables: *const Table,
    lines: usize,
    right: *const u64,
    stride: usize,
    inner: usize,
    /// Words from a right row to memory that is fetched meanwhile.
    ahead: usize,
}

impl Sweep {
    #[inline(always)]
    unsafe fn sum_panel<V: Vector>(
        self,
        shape: Shape,
        plane_words: usize,
        vectors: usize,
        sums: *mut Sums<V>,
    ) {
        let most = if self.lines > MOST_LINES { MOST_PLANES / 2 } else { MOST_LINES };
        for plane in 0..shape.planes {
            for line in (0..self.lines).step_by(most) {
                let mut t = 0;
                while t < vectors {
                    // SAFETY: the caller gives `vectors` vectors of each plane, and tables for the lines.
                    unsafe {
                        let right = self.right.add(plane * plane_words + t * V::WORDS);
                        let tile = Self { tables: self.tables.add(line), right, ..self };
                        let out = (&raw mut (*sums)[2 * plane][line][t]).cast::<V>();
                        let size = (most.min(self.lines - line), vectors - t);
                        t += match 2 * plane + 1 < shape.nibbles() {
                            true => tile.sum_tile::<V, 2>(size, out),
                            false => tile.sum_tile::<V, 1>(size, out),
                        };
                    }
                }
            }
        }
    }

    /// Sums as many vectors as the registers hold, and returns how many.
    #[inline(always)]
    unsafe fn sum_tile<V: Vector, const N: usize>(
        self,
        size: (usize, usize),
        out: *mut V,
    ) -> usize {
        unsafe {
            match size {
                (1, 4..) => self.sum::<V, N, 1, 4>(out),
                (1, 2..) => self.sum::<V, N, 1, 2>(out),
                (2, 2..) => self.sum::<V, N, 2, 2>(out),
                (3, 2..) => self.sum::<V, N, 3, 2>(out),
                (1, _) => self.sum::<V, N, 1, 1>(out),
                (2, _) => self.sum::<V, N, 2, 1>(out),
                (3, _) => self.sum::<V, N, 3, 1>(out),
                (4, _) => self.sum::<V, N, 4, 1>(out),
                (5, _) => self.sum::<V, N, 5, 1>(out),
                _ => self.sum::<V, N, MOST_LINES, 1>(out),
            }
        }
    }

    /// Writes the sums of `N` nibbles of `T` vectors on `M` lines, and returns `T`.
    #[inline(always)]
    unsafe fn sum<V: Vector, const N: usize, const M: usize, const T: usize>(
        mut self,
        out: *mut V,
    ) -> usize {
        // SAFETY: the caller gives the vectors, the tables, and their place among the `Sums`.
        unsafe {
            let (mut sums, mask) = ([[[V::splat(0); N]; M]; T], V::splat(LOW_NIBBLES));
            for _ in 0..self.inner {
                for (t, lines) in sums.iter_mut().enumerate() {
                    let bytes = V::load(self.right.add(t * V::WORDS));
                    if t % 2 == 0 {
                        V::prefetch(self.right.wrapping_add(self.ahead + t * V::WORDS));
                    }
                    let low = if N == 1 { bytes } else { bytes.and(mask) };
                    let nibbles = [low, bytes.shr(4).and(mask)];
                    for (line, sums) in lines.iter_mut().enumerate() {
                        let table = &*self.tables.add(line).cast::<[u8; 16]>();
                        for (sum, nibble) in sums.iter_mut().zip(nibbles) {
                            *sum = sum.xor(nibble.look_up(table));
                        }
                    }
                }
                self.right = self.right.wrapping_add(self.stride);
                self.tables = self.tables.wrapping_add(self.lines);
            }
            for (t, lines) in sums.into_iter().enumerate() {
                for (line, sums) in lines.into_iter().enumerate() {
                    for (n, sum) in sums.into_iter().enumerate() {
                        out.add((n * MOST_PLANES + line) * PANEL + t).write(sum);
                    }
                }
            }
        }
        T
    }
}

/// Joins the sums of the nibbles.
struct Horner {
    shape: Shape,
    plane_words: usize,
    /// The tables of x^k.
    overflow: [Table; MOST_PLANES],
}

impl Horner {
    #[inline]
    fn of(layout: Layout) -> Self {
        let (shape, all) = (Shape::of(layout), scalar_tables(layout.field()));
        let mut overflow = [[0; 2]; MOST_PLANES];
        let bytes = layout.field().overflow().low().to_le_bytes();
        for (byte, &value) in bytes[..shape.planes].iter().enumerate() {
            let tables = &all[(256 * byte + usize::from(value)) * shape.planes..][..shape.planes];
            overflow.iter_mut().zip(tables).for_each(|(sum, &table)| *sum = sum_of(*sum, table));
        }
        Self { shape, plane_words: layout.plane(), overflow }
    }

    /// Adds vector `t` of the products of row `i` of a group of `rows`.
    #[inline(always)]
    unsafe fn add<V: Vector, const P: usize>(
        &self,
        out: *mut u64,
        sums: *const Sums<V>,
        [i, rows, t]: [usize; 3],
    ) {
        let Self { shape, plane_words, .. } = *self;
        let (last, (last_line, shift)) = (P - 1, shape.last_line(i, rows));
        let top_bits = shape.degree - 8 * last;
        let low_bits = |count: usize| ((1u64 << count) - 1) * 0x0101_0101_0101_0101;
        // SAFETY: the caller gives a vector of each plane, and sums that are written.
        unsafe {
            let (mask, top_mask) = (V::splat(LOW_NIBBLES), V::splat(low_bits(top_bits)));
            let part = |nibble: usize, line: usize| &raw const (*sums)[nibble][line][t];
            let mut lower = [V::splat(0); P];
            let highest = shape.nibbles() - 1;
            for (plane, value) in lower[..last].iter_mut().enumerate() {
                *value = *part(highest, i * last + plane);
            }
            let mut top = (*part(highest, last_line)).shr(shift).and(top_mask);
            for nibble in (0..highest).rev() {
                // The four highest bits, which x^4 takes past the degree.
                let leaving = match top_bits.checked_sub(4) {
                    Some(below) => top.shr(below).and(mask),
                    None => {
                        let below = lower[last.saturating_sub(1)].shr(4 + top_bits);
                        top.shl(4 - top_bits).or(below.and(V::splat(low_bits(4 - top_bits))))
                    }
                };
                let table = |plane: usize| &*self.overflow.as_ptr().add(plane).cast::<[u8; 16]>();
                let mut carry = V::splat(0);
                for (plane, value) in lower[..last].iter_mut().enumerate() {
                    let moved = value.and(mask).shl(4).or(carry);
                    carry = value.shr(4).and(mask);
                    *value = moved.xor(leaving.look_up(table(plane)));
                    *value = value.xor(*part(nibble, i * last + plane));
                }
                let moved = top.and(mask).shl(4).or(carry).xor(leaving.look_up(table(last)));
                top = moved.xor((*part(nibble, last_line)).shr(shift)).and(top_mask);
            }
            lower[last] = top;
            for (plane, value) in lower.iter().enumerate() {
                let target = out.add(plane * plane_words);
                V::load(target).xor(*value).store(target);
            }
        }
    }
}
