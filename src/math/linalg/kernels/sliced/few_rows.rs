//! A product over GF(3) with too few left rows for tables.

use std::hint::select_unpredictable;

use crate::math::linalg::kernels::isa::vector::Vector;
use crate::math::linalg::kernels::tables::TableProduct;
use crate::math::linalg::kernels::tables::digits::{Digits, add, read};

/// From this many left rows on, tables pay for themselves.
pub const TABLES_FROM: usize = 8;

/// The four digits of each code.
const DIGITS: [[u8; 4]; 81] = {
    let (mut digits, mut index) = ([[0; 4]; 81], 0);
    while index < 4 * 81 {
        let (code, place) = (index / 4, index % 4);
        digits[code][place] = ((code / 3usize.pow(place as u32) + 2) % 3) as u8;
        index += 1;
    }
    digits
};

/// Does `product` by adding the right rows one at a time.
///
/// # Safety
/// As for [`TableProduct::add`] over GF(3), with packed rows in whole groups of four. It overwrites.
#[inline(always)]
pub unsafe fn add_rows<V: Vector>(product: &TableProduct<V>) {
    // SAFETY: every code names a row of `DIGITS`, and a group has four rows.
    unsafe {
        let zero = [V::splat(0); 2];
        for row in 0..product.out.count {
            let out = product.out.first.add(2 * row).cast::<Digits<V, 2>>();
            let mut sums = [zero; 2];
            for group in 0..product.right.count / 4 {
                let code = usize::from(*product.codes.add(product.offset_of(group) + 8 * row));
                for (place, &digit) in DIGITS.get_unchecked(code).iter().enumerate() {
                    let own = product.right.first.add(8 * group + 2 * place).cast_const();
                    let start = select_unpredictable(digit == 0, zero.as_ptr(), own);
                    let negated = usize::from(digit >> 1);
                    let term = read(start.add(negated), start.add(1).sub(negated));
                    sums[place % 2] = add(sums[place % 2], term);
                }
            }
            out.write(add(sums[0], sums[1]));
        }
    }
}
