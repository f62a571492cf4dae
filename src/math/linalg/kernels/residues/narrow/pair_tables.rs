//! Large products over GF(5) and GF(7), from tables of the combinations of two right rows.
//!
//! One addition of bytes then does the work of two multiplications and their additions.

use std::array::from_fn;
use std::ops::Range;

use super::multiples::Multiples;
use crate::math::linalg::kernels::Right;
use crate::math::linalg::kernels::isa::vector::Vector;
use crate::math::linalg::kernels::residues::Offsets;
use crate::math::linalg::{Layout, Matrix};

/// Vectors in an entry of a table.
const WIDTH: usize = 4;
/// Pairs of entries in a word of a left row.
const PAIRS: usize = 4;
/// Entries in all the tables in use at once, which stay in the first-level cache.
const TABLE_ROOM: usize = 200;
/// Left rows whose sums stay in the second-level cache together.
const STRIP_ROWS: usize = 1024;

type Entry<V> = [V; WIDTH];

#[inline(always)]
pub fn pay<V: Vector>(layout: Layout, left: &Matrix, right: &Right) -> bool {
    let (p, width) = (layout.field().characteristic(), 32 * WIDTH);
    let columns = right.columns.len();
    let is_filled = 4 * columns >= 3 * columns.next_multiple_of(width);
    Multiples::serve::<V>(layout.field())
        && left.rows() as u64 >= 4 * p * p
        && left.columns() >= 48
        && is_filled
}

/// # Safety
/// The arguments are those that `residues::add_products` has checked, and p is 5 or 7.
#[inline(always)]
pub unsafe fn add<V: Vector>(
    layout: Layout,
    out: &mut [u64],
    offsets: Offsets,
    left: &Matrix,
    right: &Right,
) {
    let (p, inner, plane) =
        (layout.field().characteristic() as usize, left.columns(), layout.plane());
    let multiples = Multiples::modulo(layout.field());
    // A sweep takes this many words of each left row, and a byte can take so many sweeps.
    let sweep = TABLE_ROOM / (PAIRS * p * p);
    let sweeps_per_run = (256 - 2 * p) / (PAIRS * sweep * (p - 1));
    let sweeps = inner.div_ceil(8 * sweep);
    let words = layout.words_of(right.columns.clone(), V::WORDS);
    let strip = left.rows().div_ceil(left.rows().div_ceil(STRIP_ROWS));
    // SAFETY: the vectors that are read or written lie in `words`, and every code names an entry.
    unsafe {
        let zero = [V::splat(0); WIDTH];
        let (mut tables, mut sums) = (vec![zero; TABLE_ROOM], vec![zero; strip]);
        for first in (0..left.rows()).step_by(strip) {
            let rows = first..left.rows().min(first + strip);
            let codes = codes::<V>(left, rows.clone(), sweep);
            let panels = (0..right.count)
                .flat_map(|j| words.clone().step_by(WIDTH * V::WORDS).map(move |word| (j, word)));
            for (j, word) in panels {
                let vectors = WIDTH.min((words.end - word) / V::WORDS);
                let panel = right.words.as_ptr().add(j * right.spacing * plane + word);
                for (index, codes) in codes.chunks_exact(codes.len() / sweeps).enumerate() {
                    for pair in 0..PAIRS * sweep {
                        let mut both = [zero; 2];
                        for (row, entry) in (8 * sweep * index + 2 * pair..inner).zip(&mut both) {
                            for (t, vector) in entry[..vectors].iter_mut().enumerate() {
                                *vector = V::load(panel.add(row * plane + t * V::WORDS));
                            }
                        }
                        tabulate(&mut tables[pair * p * p..][..p * p], p, both, &multiples);
                    }
                    match sweep {
                        1 => add_entries::<V, PAIRS>(&mut sums, &tables, codes),
                        _ => add_entries::<V, { 2 * PAIRS }>(&mut sums, &tables, codes),
                    }
                    if (index + 1) % sweeps_per_run == 0 {
                        for sum in sums.as_flattened_mut() {
                            *sum = multiples.shrink(*sum);
                        }
                    }
                }
                for (row, sums) in rows.clone().zip(&mut sums) {
                    let out = out.as_mut_ptr().add(offsets.of(row) + j * offsets.per_matrix + word);
                    for (t, &sum) in sums[..vectors].iter().enumerate() {
                        let (target, residues) = (out.add(t * V::WORDS), multiples.reduce(sum));
                        multiples.sum(V::load(target), residues).store(target);
                    }
                    *sums = zero;
                }
            }
        }
    }
}

/// For each sweep, each row and each pair, the byte at which its entry starts among the tables.
/// It is a valid one whatever the matrix holds.
#[inline(always)]
fn codes<V: Vector>(left: &Matrix, rows: Range<usize>, sweep: usize) -> Vec<u16> {
    let (p, words) = (left.field().characteristic() as u16, left.columns().div_ceil(8));
    let mut codes = vec![0; words.div_ceil(sweep) * rows.len() * sweep * PAIRS];
    let mut of_row = vec![0; words.next_multiple_of(sweep) * PAIRS];
    let tables = (0..(sweep * PAIRS) as u16).map(|table| table * p * p).cycle();
    let tables: Vec<u16> = tables.take(of_row.len()).collect();
    for (i, row) in rows.clone().enumerate() {
        let pairs = of_row.as_chunks_mut::<PAIRS>().0.iter_mut().zip(&left.row_words(row)[..words]);
        pairs.for_each(|(pairs, word)| *pairs = from_fn(|pair| (word >> (16 * pair)) as u16));
        of_row[words * PAIRS..].fill(0);
        for (code, table) in of_row.iter_mut().zip(&tables) {
            let entry = (p * (*code >> 8) + (*code & 0xff)).min(p * p - 1);
            *code = (table + entry) * size_of::<Entry<V>>() as u16;
        }
        let targets = codes.as_chunks_mut::<PAIRS>().0;
        for (word, &pairs) in of_row.as_chunks::<PAIRS>().0.iter().enumerate() {
            let (index, place) = (word >> (sweep - 1), word & (sweep - 1));
            targets[(index * rows.len() + i) * sweep + place] = pairs;
        }
    }
    codes
}

/// Entry a + p b is a times the first row plus b times the second. Entry 0 stays zero.
#[inline(always)]
unsafe fn tabulate<V: Vector>(
    table: &mut [Entry<V>],
    p: usize,
    rows: [Entry<V>; 2],
    multiples: &Multiples,
) {
    for (row, step) in rows.into_iter().zip([1, p]) {
        let mut multiple = table[0];
        for start in (step..p * step).step_by(step) {
            for (sum, term) in multiple.iter_mut().zip(row) {
                *sum = unsafe { multiples.sum(*sum, term) };
            }
            let (known, new) = table.split_at_mut(start);
            for (entry, lower) in new[..step].iter_mut().zip(known) {
                for t in 0..WIDTH {
                    entry[t] = unsafe { multiples.sum(lower[t], multiple[t]) };
                }
            }
        }
    }
}

#[inline(always)]
unsafe fn add_entries<V: Vector, const N: usize>(
    sums: &mut [Entry<V>],
    tables: &[Entry<V>],
    codes: &[u16],
) {
    for (sum, codes) in sums.iter_mut().zip(codes.as_chunks::<N>().0) {
        let mut own = *sum;
        for &code in codes {
            // SAFETY: a code is the place of an entry.
            let entry = unsafe { *tables.as_ptr().byte_add(code.into()) };
            for (sum, term) in own.iter_mut().zip(entry) {
                *sum = unsafe { sum.add(term) };
            }
        }
        *sum = own;
    }
}
