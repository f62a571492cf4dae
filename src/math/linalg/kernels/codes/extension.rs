//! Portable kernels for GF(p^k), with p >= 5 and k > 1.

use crate::base::deadline::tick;
use crate::math::field::Elem;
use crate::math::linalg::kernels::Right;
use crate::math::linalg::{Layout, Matrix};

/// Multiplies digit planes as integers, and reduces each entry once at the end.
pub fn add_products(layout: Layout, out: &mut [u64], left: &Matrix, right: &Right) {
    let (field, width, inner, count) =
        (left.field(), layout.columns(), left.columns(), right.count);
    let (p, k) = (field.characteristic(), field.degree());
    assert!(
        (inner * k) as u64 * p * p <= u32::MAX.into(),
        "a sum of digit products would overflow"
    );
    let mut left_digits = vec![0; left.rows * k * inner];
    left_digits
        .chunks_exact_mut(k * inner)
        .enumerate()
        .for_each(|(i, digits)| write_digits(digits, left.layout, left.row_words(i)));
    let mut right_digits = vec![0; inner * k * width];
    let mut sums = vec![0u32; (2 * k - 1) * width];
    for j in 0..count {
        tick(inner * width * k);
        for row in 0..inner {
            let words = &right.words[(j * right.spacing + row) * layout.stride()..];
            write_digits(&mut right_digits[row * k * width..][..k * width], layout, words);
        }
        for (i, digits) in left_digits.chunks_exact(k * inner).enumerate() {
            tick(k * k * inner * width / 8);
            sums.fill(0);
            for (place, digits) in digits.chunks_exact(inner).enumerate() {
                for (row, &digit) in digits.iter().enumerate() {
                    let terms = &right_digits[row * k * width..][..k * width];
                    for (sum, &term) in sums[place * width..].iter_mut().zip(terms) {
                        *sum += u32::from(u16::from(digit) * u16::from(term));
                    }
                }
            }
            let target = &mut out[(i * count + j) * layout.stride()..][..layout.stride()];
            for column in 0..width {
                let code = |places: std::ops::Range<usize>| {
                    Elem(
                        places
                            .rev()
                            .fold(0, |code, place| {
                                code * p + u64::from(sums[place * width + column] % p as u32)
                            })
                            .into(),
                    )
                };
                let sum = field.add(code(0..k), field.mul(field.overflow(), code(k..2 * k - 1)));
                layout.set(target, column, field.add(layout.get(target, column), sum));
            }
        }
    }
}

/// Writes a row as k planes of digits, lowest first.
fn write_digits(out: &mut [u8], layout: Layout, row: &[u64]) {
    let (p, k, columns) =
        (layout.field().characteristic(), layout.field().degree(), layout.columns());
    for (column, &code) in row[..columns].iter().enumerate() {
        let mut rest = code;
        for place in 0..k {
            (out[place * columns + column], rest) = ((rest % p) as u8, rest / p);
        }
    }
}

pub fn add_multiple(layout: Layout, target: &mut [u64], scale: Elem, source: &[u64]) {
    let field = layout.field();
    tick(source.len() * field.scalar_cost());
    for (sum, &term) in target.iter_mut().zip(source).filter(|(_, term)| **term != 0) {
        *sum = field.add(Elem((*sum).into()), field.mul(Elem(term.into()), scale)).low();
    }
}

pub fn add_outer(layout: Layout, rows: &mut [u64], source: &[u64], column: usize) {
    for row in rows.chunks_exact_mut(layout.stride()) {
        let scale = layout.get(row, column);
        if !scale.is_zero() {
            add_multiple(layout, row, scale, source);
        }
    }
}
