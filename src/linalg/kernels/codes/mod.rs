//! Portable kernels for p >= 5.

use crate::deadline::tick;
use crate::field::{Elem, Field};
use crate::linalg::{Layout, Matrix};

/// Multiplies digit planes as integers, and reduces each entry once at the end.
pub fn add_products(out: &mut [u64], left: &Matrix, right: &Matrix, count: usize) {
    let (field, layout, width, inner) = (left.field, right.layout, right.columns, left.columns);
    let (p, k) = (field.characteristic(), field.degree());
    assert!(
        (inner * k) as u64 * p * p <= u32::MAX.into(),
        "a sum of digit products would overflow"
    );
    let mut left_digits = vec![0; left.rows * k * inner];
    left_digits
        .chunks_exact_mut(k * inner)
        .enumerate()
        .for_each(|(i, digits)| write_digits(digits, left, i));
    let mut right_digits = vec![0; inner * k * width];
    let mut sums = vec![0u32; (2 * k - 1) * width];
    for j in 0..count {
        tick(inner * width * k);
        for row in 0..inner {
            write_digits(&mut right_digits[row * k * width..][..k * width], right, j * inner + row);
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
                let mut sum = field.add(layout.get(target, column), code(0..k));
                if k > 1 {
                    sum = field.add(sum, field.mul(field.overflow(), code(k..2 * k - 1)));
                }
                layout.set(target, column, sum);
            }
        }
    }
}

/// Writes a row as k planes of digits, lowest first.
fn write_digits(out: &mut [u8], matrix: &Matrix, row: usize) {
    let (p, k, words) =
        (matrix.field.characteristic(), matrix.field.degree(), matrix.row_words(row));
    if k == 1 {
        for (digits, word) in out.chunks_mut(8).zip(words) {
            digits.copy_from_slice(&word.to_le_bytes()[..digits.len()]);
        }
        return;
    }
    for (column, &code) in words[..matrix.columns].iter().enumerate() {
        let mut rest = code;
        for place in 0..k {
            (out[place * matrix.columns + column], rest) = ((rest % p) as u8, rest / p);
        }
    }
}

pub fn add_multiple(layout: Layout, field: Field, target: &mut [u64], scale: Elem, source: &[u64]) {
    let p = field.characteristic() as u32;
    tick(source.len() * field.scalar_cost());
    for (sum, &term) in target.iter_mut().zip(source).filter(|(_, term)| **term != 0) {
        *sum = if layout.lane == 8 {
            let (sums, terms) = (sum.to_le_bytes(), term.to_le_bytes());
            u64::from_le_bytes(std::array::from_fn(|i| {
                ((u32::from(sums[i]) + u32::from(terms[i]) * scale.low() as u32) % p) as u8
            }))
        } else {
            field.add(Elem((*sum).into()), field.mul(Elem(term.into()), scale)).low()
        };
    }
}

pub fn add_outer(layout: Layout, field: Field, rows: &mut [u64], column: usize, source: &[u64]) {
    for row in rows.chunks_exact_mut(layout.stride()) {
        let scale = layout.get(row, column);
        if !scale.is_zero() {
            add_multiple(layout, field, row, scale, source);
        }
    }
}
