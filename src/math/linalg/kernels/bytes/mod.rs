//! Kernels for GF(2^k), k > 1.
//!
//! Multiplying by a scalar is GF(2)-linear, so on P byte planes it is a P by P block of byte maps.
//! The block is linear in the scalar too, and is summed from one table entry for each of its digits.

/// Runs `$body` with the number of planes as the constant `$P`.
macro_rules! with_planes {
    ($layout:expr, $P:ident, $body:block) => {
        with_planes!($layout, $P, $body, 1 2 3 4 5 6 7 8)
    };
    ($layout:expr, $P:ident, $body:block, $($planes:literal)*) => {
        match $layout.planes() {
            $($planes => { const $P: usize = $planes; $body })*
            _ => unreachable!("an element has at most eight bytes"),
        }
    };
}

mod nibbles;

use std::array::from_fn;
use std::mem::MaybeUninit;
use std::ops::Range;
use std::sync::OnceLock;

use super::isa::dispatch::vectorised;
use super::isa::vector::{MapForm, Vector};
use super::{Right, byte_offset};
use crate::math::field::{Elem, Field};
use crate::math::linalg::{Layout, Matrix};

/// Left rows are turned into maps in strips of about this many words, to stay in cache.
const STRIP_WORDS: usize = 1 << 15;
/// From this many right rows on, small fields too gain by multiplying each nibble apart.
const NIBBLES_FROM: usize = 24;

vectorised!(add_products = products(out: &mut [u64], left: &Matrix, right: &Right));
vectorised!(add_multiple = multiple(target: &mut [u64], scale: Elem, source: &[u64]));
vectorised!(add_outer = outer(rows: &mut [u64], source: &[u64], columns: Range<usize>));

/// Blocks of maps cost more to write, and waste any half of a plane that is empty.
#[inline(always)]
fn takes_nibbles_apart(layout: Layout, form: MapForm, rows: usize, inner: usize) -> bool {
    let is_long = rows > 1 && inner >= NIBBLES_FROM;
    matches!(form, MapForm::Nibbles) && (layout.planes() > 2 || (ends_in_nibble(layout) && is_long))
}

/// What a product costs on `vectors` narrow vectors of each plane, in the units of `sliced`.
pub fn cost(layout: Layout, form: MapForm, rows: usize, inner: usize, vectors: usize) -> usize {
    if takes_nibbles_apart(layout, form, rows, inner) {
        let shape = nibbles::Shape::of(layout);
        let look_ups = shape.lines(rows) * shape.nibbles() * (inner + 4) * vectors;
        return 5 * look_ups / 8 + rows * inner * (layout.planes().pow(2) + 2);
    }
    let (eighths_to_apply, eighths_to_write) = match form {
        MapForm::Affine => (3, 6),
        MapForm::Nibbles => (10, 16),
        MapForm::Images => (64, 40),
    };
    let maps = rows * inner * layout.planes().pow(2);
    maps * (vectors * eighths_to_apply + eighths_to_write) / 8
}

/// The bits of a scalar that index a table. Every field keeps the portable table that checked its
/// kernels, and by bytes that would take megabytes.
#[inline(always)]
fn digit_bits(planes: usize, form: MapForm) -> usize {
    if planes > 2 && matches!(form, MapForm::Images) { 4 } else { 8 }
}

/// The block of maps for each value of each digit of a scalar.
fn map_table(field: Field, form: MapForm) -> &'static [u64] {
    static TABLES: [[OnceLock<Vec<u64>>; 64]; 3] = [const { [const { OnceLock::new() }; 64] }; 3];
    TABLES[form as usize][field.degree()].get_or_init(|| {
        let planes = field.degree().div_ceil(8);
        let (block, bits) = (planes * planes * form.words(), digit_bits(planes, form));
        let x_to = |exponent: usize| field.pow(field.generator(), exponent as u64).low();
        let powers: Vec<u64> = (0..16 * planes).map(x_to).collect();
        let mut table = Vec::with_capacity((8 * planes / bits * block) << bits);
        for lowest in (0..8 * planes).step_by(bits) {
            let start = table.len();
            table.resize(start + block, 0);
            for bit in lowest..lowest + bits {
                let unit = table.len();
                for pair in 0..planes * planes {
                    let (from, to) = (pair / planes, pair % planes);
                    form.encode(
                        from_fn(|i| (powers[8 * from + bit + i] >> (8 * to)) as u8),
                        &mut table,
                    );
                }
                table.extend_from_within(start + block..unit);
                let (of_bit, sums) = table[unit..].split_at_mut(block);
                for sum in sums.chunks_exact_mut(block) {
                    sum.iter_mut().zip(&*of_bit).for_each(|(word, more)| *word ^= more);
                }
            }
        }
        table
    })
}

/// Writes the block of maps of the scalar whose bytes lie `spacing` bytes apart.
///
/// # Safety
/// `table` is the [`map_table`] for `P` planes, and `out` has room for a block.
#[inline(always)]
unsafe fn write_maps<V: Vector, const P: usize>(
    out: *mut u64,
    table: &[u64],
    scalar: *const u8,
    spacing: usize,
) {
    let (block, bits) = (P * P * V::MAP_FORM.words(), digit_bits(P, V::MAP_FORM));
    // SAFETY: the table has a block for each value of each digit.
    unsafe {
        let entries: [[*const u64; 2]; P] = from_fn(|byte| {
            let value = usize::from(*scalar.add(byte * spacing));
            let places = match bits {
                8 => [256 * byte + value; 2],
                _ => [32 * byte + value % 16, 32 * byte + 16 + value / 16],
            };
            places.map(|place| table.as_ptr().add(place * block))
        });
        let in_vectors = block - block % V::WORDS;
        for word in (0..in_vectors).step_by(V::WORDS) {
            let mut sum = V::splat(0);
            for [low, high] in entries {
                sum = sum.xor(V::load(low.add(word)));
                if bits == 4 {
                    sum = sum.xor(V::load(high.add(word)));
                }
            }
            sum.store(out.add(word));
        }
        for word in in_vectors..block {
            let digits = entries.iter().flat_map(|halves| &halves[..8 / bits]);
            *out.add(word) = digits.fold(0, |sum, entry| sum ^ *entry.add(word));
        }
    }
}

/// Adds to rows of `out` the sum over `inner` right rows of a block of maps applied to each.
#[derive(Clone, Copy)]
struct RowSum {
    out: *mut u64,
    /// Words from one row of `out` to the next.
    out_stride: usize,
    maps: *const u64,
    right: *const u64,
    inner: usize,
    plane: usize,
    /// Words from a right row to the same row of the next right matrix, if that should be fetched.
    ahead: Option<usize>,
    /// Whether the last plane holds at most four bits of an element.
    ends_in_nibble: bool,
}

fn ends_in_nibble(layout: Layout) -> bool {
    layout.field().degree() + 4 <= 8 * layout.planes()
}

impl RowSum {
    /// One row plus a block of maps applied to another.
    #[inline(always)]
    fn single(out: *mut u64, maps: *const u64, right: *const u64, layout: Layout) -> Self {
        let (plane, ends_in_nibble) = (layout.plane(), ends_in_nibble(layout));
        Self { out, out_stride: 0, maps, right, inner: 1, plane, ahead: None, ends_in_nibble }
    }

    /// # Safety
    /// The pointers are valid for `R` rows, `R * inner` blocks and `inner` rows.
    #[inline(always)]
    unsafe fn add<V: Vector, const P: usize, const R: usize>(self, words: Range<usize>) -> usize {
        let mut word = words.start;
        // SAFETY: each tile ends inside `words`.
        unsafe {
            // Behind a constant condition, a tile that cannot be used is not even compiled.
            if const { 8 * P * R <= V::REGISTERS } {
                while word + 4 * V::WORDS <= words.end {
                    word += self.add_tile::<V, P, R, 4>(word);
                }
            }
            if const { 4 * P * R <= V::REGISTERS } {
                while word + 2 * V::WORDS <= words.end {
                    word += self.add_tile::<V, P, R, 2>(word);
                }
            }
            while word < words.end {
                word += self.add_tile::<V, P, R, 1>(word);
            }
        }
        R
    }

    /// Sums `T` vectors of every plane of `R` rows in registers, and returns their width in words.
    #[inline(always)]
    unsafe fn add_tile<V: Vector, const P: usize, const R: usize, const T: usize>(
        self,
        word: usize,
    ) -> usize {
        // SAFETY: the caller keeps the tile inside a plane.
        unsafe {
            let mut sums = [[[V::splat(0); T]; P]; R];
            let mut next = (self.maps, self.right.add(word));
            // Half the shuffles of the last plane are worth a second loop only where planes are few.
            if const { P <= 2 && matches!(V::MAP_FORM, MapForm::Nibbles) } && self.ends_in_nibble {
                for _ in 0..self.inner {
                    if P == 2 {
                        self.add_plane::<V, P, R, T, false>(&mut sums, &mut next);
                    }
                    self.add_plane::<V, P, R, T, true>(&mut sums, &mut next);
                }
            } else {
                for _ in 0..self.inner * P {
                    self.add_plane::<V, P, R, T, false>(&mut sums, &mut next);
                }
            }
            for (r, row) in sums.iter().enumerate() {
                for (to, plane) in row.iter().enumerate() {
                    for (t, sum) in plane.iter().enumerate() {
                        let target = self
                            .out
                            .add(r * self.out_stride + to * self.plane + word + t * V::WORDS);
                        V::load(target).xor(*sum).store(target);
                    }
                }
            }
        }
        T * V::WORDS
    }

    /// Adds the images of a tile of one right plane, and moves on to the next plane and its maps.
    #[inline(always)]
    unsafe fn add_plane<
        V: Vector,
        const P: usize,
        const R: usize,
        const T: usize,
        const NIBBLES: bool,
    >(
        self,
        sums: &mut [[[V; T]; P]; R],
        (maps, right): &mut (*const u64, *const u64),
    ) {
        let map_words = V::MAP_FORM.words();
        // SAFETY: the caller keeps the tile inside a plane, and gives maps for `R` rows.
        unsafe {
            let mut vectors = [V::splat(0); T];
            for (t, vector) in vectors.iter_mut().enumerate() {
                *vector = V::load(right.add(t * V::WORDS));
                if let (Some(ahead), 0) = (self.ahead, t * V::WORDS % 8) {
                    V::prefetch(right.wrapping_add(ahead + t * V::WORDS));
                }
            }
            for (r, row) in sums.iter_mut().enumerate() {
                for (to, plane) in row.iter_mut().enumerate() {
                    let map = maps.add((r * self.inner * P * P + to) * map_words);
                    for (sum, vector) in plane.iter_mut().zip(vectors) {
                        *sum = sum.xor(if NIBBLES {
                            vector.map_nibbles(map)
                        } else {
                            vector.map_bytes(map)
                        });
                    }
                }
            }
            (*maps, *right) = (maps.add(P * map_words), right.wrapping_add(self.plane));
        }
    }
}

#[inline(always)]
unsafe fn products<V: Vector>(layout: Layout, out: &mut [u64], left: &Matrix, right: &Right) {
    if const { matches!(V::MAP_FORM, MapForm::Nibbles) }
        && takes_nibbles_apart(layout, V::MAP_FORM, left.rows, left.columns())
    {
        // SAFETY: the arguments are passed on as they came.
        return unsafe { nibbles::add::<V>(layout, out, left, right) };
    }
    if layout.stride() == V::WORDS && layout.planes() == 1 {
        // SAFETY: the arguments are passed on as they came, and a row is one vector.
        return unsafe { add_short_rows::<V>(out, left, right) };
    }
    let words = layout.words_of(right.columns.clone(), V::WORDS);
    let (count, spacing, right) = (right.count, right.spacing, right.words);
    let (table, inner, stride) =
        (map_table(left.field(), V::MAP_FORM), left.columns(), layout.stride());
    let block = layout.planes() * layout.planes() * V::MAP_FORM.words();
    let strip = if count == 1 { 4 } else { (STRIP_WORDS / (inner * block)).max(4) }.min(left.rows);
    let mut storage: Vec<u64> = Vec::with_capacity(strip * inner * block);
    let maps = storage.as_mut_ptr();
    with_planes!(layout, P, {
        for first in (0..left.rows).step_by(strip) {
            let rows = strip.min(left.rows - first);
            // SAFETY: `maps` has room for a strip, and each block is written before it is read.
            unsafe {
                for i in 0..rows {
                    let scalars = left.row_words(first + i).as_ptr().cast::<u8>();
                    for column in 0..inner {
                        let target = maps.add((i * inner + column) * P * P * V::MAP_FORM.words());
                        write_maps::<V, P>(
                            target,
                            table,
                            scalars.add(byte_offset(column)),
                            8 * left.layout.plane(),
                        );
                    }
                }
                for j in 0..count {
                    let right = right.as_ptr().add(j * spacing * stride);
                    let mut i = 0;
                    while i < rows {
                        let out = out.as_mut_ptr().add(((first + i) * count + j) * stride);
                        let (maps, plane) = (maps.add(i * inner * block), layout.plane());
                        let ahead = (i == 0 && j + 1 < count).then_some(spacing * stride);
                        let sum = RowSum {
                            out,
                            out_stride: count * stride,
                            maps,
                            right,
                            inner,
                            plane,
                            ahead,
                            ends_in_nibble: ends_in_nibble(layout),
                        };
                        // Several left rows share each load of the right factor.
                        i += match rows - i {
                            4.. if const { 6 * P <= V::REGISTERS } => {
                                sum.add::<V, P, 4>(words.clone())
                            }
                            2.. if const { 3 * P <= V::REGISTERS } => {
                                sum.add::<V, P, 2>(words.clone())
                            }
                            _ => sum.add::<V, P, 1>(words.clone()),
                        };
                    }
                }
            }
        }
    });
}

/// A row of one vector uses each map once, so the maps are read where they lie.
#[inline(always)]
unsafe fn add_short_rows<V: Vector>(out: &mut [u64], left: &Matrix, right: &Right) {
    let (table, mut target) = (map_table(left.field(), V::MAP_FORM).as_ptr(), out.as_mut_ptr());
    for row in 0..left.rows {
        let scalars = left.row_words(row).as_ptr().cast::<u8>();
        for j in 0..right.count {
            // SAFETY: the table has a map for each byte, and `out` a row for each product.
            unsafe {
                let terms = right.words.as_ptr().add(j * right.spacing * V::WORDS);
                let mut sum = V::load(target);
                for inner in 0..left.columns() {
                    let scalar = usize::from(*scalars.add(byte_offset(inner)));
                    let map = table.add(scalar * V::MAP_FORM.words());
                    sum = sum.xor(V::load(terms.add(inner * V::WORDS)).map_bytes(map));
                }
                sum.store(target);
                target = target.add(V::WORDS);
            }
        }
    }
}

#[inline(always)]
unsafe fn multiple<V: Vector>(layout: Layout, target: &mut [u64], scale: Elem, source: &[u64]) {
    let (table, stride) = (map_table(layout.field(), V::MAP_FORM), layout.stride());
    with_planes!(layout, P, {
        let mut block = MaybeUninit::<[u64; MapForm::MOST_WORDS * P * P]>::uninit();
        let maps = block.as_mut_ptr().cast::<u64>();
        // SAFETY: the block is written before it is read, and each chunk is a whole row.
        unsafe {
            write_maps::<V, P>(maps, table, scale.low().to_le_bytes().as_ptr(), 1);
            for (out, right) in target.chunks_exact_mut(stride).zip(source.chunks_exact(stride)) {
                RowSum::single(out.as_mut_ptr(), maps, right.as_ptr(), layout)
                    .add::<V, P, 1>(0..layout.plane());
            }
        }
    });
}

#[inline(always)]
unsafe fn outer<V: Vector>(
    layout: Layout,
    rows: &mut [u64],
    source: &[u64],
    columns: Range<usize>,
) {
    let (column, words) = (columns.start, layout.words_of(columns, V::WORDS));
    let table = map_table(layout.field(), V::MAP_FORM);
    with_planes!(layout, P, {
        let mut block = MaybeUninit::<[u64; MapForm::MOST_WORDS * P * P]>::uninit();
        let maps = block.as_mut_ptr().cast::<u64>();
        for row in rows.chunks_exact_mut(layout.stride()) {
            // SAFETY: the block is written before it is read, and the column and `words` lie inside the row.
            unsafe {
                let out = row.as_mut_ptr();
                write_maps::<V, P>(
                    maps,
                    table,
                    out.cast::<u8>().add(byte_offset(column)),
                    8 * layout.plane(),
                );
                RowSum::single(out, maps, source.as_ptr(), layout).add::<V, P, 1>(words.clone());
            }
        }
    });
}
