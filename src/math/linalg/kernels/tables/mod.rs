//! The method of Four Russians over GF(2) and GF(3), one vector wide.
//!
//! The left factor is a byte code for each group of `G` digits of a row. It selects a sum of `G` right
//! rows from a table.

pub mod digits;
mod trits;

use std::mem::MaybeUninit;

use super::isa::vector::Vector;
use digits::{Digits, add, read};
pub use trits::Trits;

/// Over GF(2), `G` is 4, and a code is the four bits times this, which an address can scale to a vector.
pub const BIT_CODE_STEP: usize = 4;
/// Vectors in all the tables in use at once.
const TABLE_ROOM: usize = 8 * 81;

/// Over GF(3), a code is the digits of a group read in balanced ternary, plus this.
pub const fn code_of_zero(group: usize) -> usize {
    3usize.pow(group as u32) / 2
}

/// The low four bits of `bits`, read as digits in base 3.
pub const fn in_base_three(bits: usize) -> usize {
    (bits & 1) + 3 * (bits >> 1 & 1) + 9 * (bits >> 2 & 1) + 27 * (bits >> 3 & 1)
}

/// Rows of digits: one vector in each plane of each.
#[derive(Clone, Copy)]
pub struct Rows<V> {
    pub first: *mut V,
    pub count: usize,
    /// Vectors from one row to the next, and from its first plane to its second.
    pub stride: usize,
    pub plane: usize,
}

impl<V: Vector> Rows<V> {
    /// Rows that lie one after another.
    #[inline(always)]
    pub fn packed<const P: usize>(first: *mut V, count: usize) -> Self {
        Self { first, count, stride: P, plane: 1 }
    }

    #[inline(always)]
    unsafe fn get<const P: usize>(self, row: usize) -> Digits<V, P> {
        // SAFETY: the caller gives a row below `count`.
        unsafe {
            let first = self.first.add(row * self.stride);
            read(first, first.add((P - 1) * self.plane))
        }
    }

    #[inline(always)]
    unsafe fn set<const P: usize>(self, row: usize, digits: Digits<V, P>) {
        for (plane, vector) in digits.into_iter().enumerate() {
            // SAFETY: the caller gives a row below `count`.
            unsafe { self.first.add(row * self.stride + plane * self.plane).write(vector) }
        }
    }
}

/// `out += left * right`.
pub struct TableProduct<V> {
    pub out: Rows<V>,
    /// Word `sweep * out.count + row` holds a row's codes for the groups from `8 * sweep` on.
    pub codes: *const u8,
    /// Only read. The last group may lack some rows.
    pub right: Rows<V>,
    /// Vectors from a right row to memory that is worth fetching meanwhile, if any is.
    pub ahead: Option<usize>,
    /// Whether `out` counts as zero, and need not have been written.
    pub overwrites: bool,
}

/// The tables of consecutive groups, and the first of their codes.
#[derive(Clone, Copy)]
struct Sweep<V> {
    tables: *const V,
    codes: *const u8,
    length: usize,
    is_first: bool,
}

impl<V: Vector> TableProduct<V> {
    /// # Safety
    /// The rows are valid and aligned, `right` has at least one, and there is a valid code for every row and group.
    #[inline(always)]
    pub unsafe fn add<const P: usize, const G: usize>(&self) {
        // Each sweep's tables stay in the first-level cache.
        unsafe {
            match (P, G, V::WORDS) {
                (1, ..) | (_, 3, 4) => self.add_in_sweeps::<P, G, 16>(),
                (_, 4, 8) => self.add_in_sweeps::<P, G, 4>(),
                _ => self.add_in_sweeps::<P, G, 8>(),
            }
        }
    }

    /// Where the code of row 0 lies.
    #[inline(always)]
    pub fn offset_of(&self, group: usize) -> usize {
        group / 8 * 8 * self.out.count + group % 8
    }

    #[inline(always)]
    unsafe fn add_in_sweeps<const P: usize, const G: usize, const SWEEP: usize>(&self) {
        let (entries, groups) = ((P + 1).pow(G as u32), self.right.count.div_ceil(G));
        assert!(SWEEP * entries <= TABLE_ROOM);
        let mut storage = MaybeUninit::<[V; TABLE_ROOM]>::uninit();
        let tables = storage.as_mut_ptr().cast::<V>();
        // SAFETY: a sweep's tables fit in `storage`, and each is written in full before it is read.
        unsafe {
            for first in (0..groups).step_by(SWEEP) {
                let sweep = SWEEP.min(groups - first);
                for group in 0..sweep {
                    tabulate::<V, P, G>(tables.add(group * entries), self.group(first + group));
                }
                let codes = self.codes.add(self.offset_of(first));
                self.look_up::<P, G>(Sweep { tables, codes, length: sweep, is_first: first == 0 });
            }
        }
    }

    /// The right rows of a group, with zero for those that it lacks.
    #[inline(always)]
    unsafe fn group<const P: usize, const G: usize>(&self, group: usize) -> [Digits<V, P>; G] {
        // SAFETY: only rows below `count` are read, and any address may be prefetched.
        unsafe {
            let mut rows = [[V::splat(0); P]; G];
            for (place, digits) in rows.iter_mut().enumerate() {
                let row = G * group + place;
                if row < self.right.count {
                    *digits = self.right.get(row);
                }
            }
            if let Some(ahead) = self.ahead {
                for row in G * group..G * (group + 1) {
                    let later = self.right.first.wrapping_add(row * self.right.stride + ahead);
                    V::prefetch(later.cast());
                    V::prefetch(later.wrapping_add(self.right.plane).cast());
                }
            }
            rows
        }
    }

    #[inline(always)]
    unsafe fn look_up<const P: usize, const G: usize>(&self, sweep: Sweep<V>) {
        let rows = self.out.count;
        // SAFETY: every code names an entry of its table.
        unsafe {
            let together = if V::REGISTERS >= 16 { rows / 4 * 4 } else { 0 };
            for row in (0..together).step_by(4) {
                self.look_up_rows::<P, G, 4>(row, sweep);
            }
            for row in together..rows {
                self.look_up_rows::<P, G, 1>(row, sweep);
            }
        }
    }

    /// Adds an entry of each table to each of `R` rows, whose sums are independent chains.
    #[inline(always)]
    unsafe fn look_up_rows<const P: usize, const G: usize, const R: usize>(
        &self,
        row: usize,
        Sweep { tables, codes, length: sweep, is_first }: Sweep<V>,
    ) {
        // SAFETY: as for `look_up`.
        unsafe {
            let (mut sums, codes) = ([[V::splat(0); P]; R], codes.add(8 * row));
            if !(is_first && self.overwrites) {
                for (r, sum) in sums.iter_mut().enumerate() {
                    *sum = self.out.get(row + r);
                }
            }
            let (mut group, mut table) = (0, tables);
            while group + 4 <= sweep {
                add_entries::<V, P, G, R, 4>(
                    &mut sums,
                    &mut table,
                    codes.add(self.offset_of(group)),
                );
                group += 4;
            }
            let rest = codes.wrapping_add(self.offset_of(group));
            if sweep & 2 != 0 {
                add_entries::<V, P, G, R, 2>(&mut sums, &mut table, rest);
            }
            if sweep & 1 != 0 {
                add_entries::<V, P, G, R, 1>(&mut sums, &mut table, rest.add(sweep & 2));
            }
            for (r, sum) in sums.into_iter().enumerate() {
                self.out.set(row + r, sum);
            }
        }
    }
}

/// Adds entries of the next `N` tables to the sums of `R` rows, whose codes are 8 bytes apart.
#[inline(always)]
unsafe fn add_entries<V: Vector, const P: usize, const G: usize, const R: usize, const N: usize>(
    sums: &mut [Digits<V, P>; R],
    table: &mut *const V,
    codes: *const u8,
) {
    // SAFETY: the caller gives the tables, and codes that name their entries.
    unsafe {
        for group in 0..N {
            for (r, sum) in sums.iter_mut().enumerate() {
                let code = usize::from(*codes.add(8 * r + group));
                let entry = if P == 1 {
                    [*table.byte_add(code * (size_of::<V>() / BIT_CODE_STEP)); P]
                } else {
                    read(table.add(code), table.add(2 * code_of_zero(G)).sub(code))
                };
                *sum = add(*sum, entry);
            }
            *table = table.add((P + 1).pow(G as u32));
        }
    }
}

/// The sums of a group for every code. Over GF(3) an entry is the first plane of its sum, and the
/// entry of the opposite code is the second.
#[inline(always)]
unsafe fn tabulate<V: Vector, const P: usize, const G: usize>(
    table: *mut V,
    rows: [Digits<V, P>; G],
) {
    // SAFETY: the caller gives room for the table.
    unsafe {
        if P == 1 {
            let sums_of = |place: usize| (rows[place][0], rows[place + 1][0]);
            let ((a, b), (c, d)) = (sums_of(0), sums_of(G - 2));
            let (low, high) = ([V::splat(0), a, b, a.xor(b)], [V::splat(0), c, d, c.xor(d)]);
            for code in 0..16 {
                table.add(code).write(low[code % 4].xor(high[code / 4]));
            }
            return;
        }
        let zero = table.add(code_of_zero(G));
        zero.write(V::splat(0));
        for (row, centre) in rows.into_iter().zip([1isize, 3, 9, 27]) {
            write_entry(zero, centre, row);
            for lower in 1..=centre / 2 {
                let (plus, minus) = (zero.offset(lower), zero.offset(-lower));
                let sums = [add(row, read(plus, minus)), add(row, read(minus, plus))];
                write_entry(zero, centre + lower, sums[0]);
                write_entry(zero, centre - lower, sums[1]);
            }
        }
    }
}

#[inline(always)]
unsafe fn write_entry<V: Vector, const P: usize>(zero: *mut V, value: isize, sum: Digits<V, P>) {
    // SAFETY: the caller gives a value inside the table.
    unsafe {
        zero.offset(value).write(sum[0]);
        zero.offset(-value).write(sum[P - 1]);
    }
}
