use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::*;
use crate::base::rng::Rng;
use crate::math::linalg::Multiplier;

thread_local! {
    /// Slices every product that can be sliced, in blocks of this size.
    pub static SLICED_BLOCK: Cell<Option<usize>> = const { Cell::new(None) };
}

fn field(name: &str) -> Field {
    name.parse().unwrap()
}

fn on_every_isa(mut check: impl FnMut()) {
    for isa in Isa::tested() {
        isa.force();
        println!("{} kernels", isa.name());
        check();
    }
}

/// The products as sums of multiples of rows, which no product kernel takes part in.
fn by_rows(left: &Matrix, right: &Matrix, count: usize) -> Matrix {
    let mut product = Matrix::zeros(left.field(), left.rows() * count, right.columns());
    for row in 0..product.rows() {
        for (inner, scale) in left.entries_of_row(row / count).enumerate() {
            product.add_row_multiple(row, scale, right, row % count * left.columns() + inner);
        }
    }
    product
}

#[test]
fn sliced_products_are_right_in_every_field_that_has_them() {
    let rng = &mut Rng::new(1, "test");
    SLICED_BLOCK.set(Some(20));
    for (p, k) in (2..=63).map(|k| (2, k)).chain((2..=40).map(|k| (3, k))) {
        let field = Field::new(p, k).unwrap();
        let (a, b) = (Matrix::random(field, 9, 23, rng), Matrix::random(field, 46, 37, rng));
        assert!(a.times_each(&b, 2) == by_rows(&a, &b, 2), "{field}");
    }
}

#[test]
fn sliced_products_are_right_at_awkward_sizes() {
    let shapes = [(1, 1, 1, 1), (3, 70, 257, 1), (21, 131, 33, 3), (41, 6, 530, 2), (8, 33, 5, 70)];
    let rng = &mut Rng::new(2, "test");
    for field in
        ["4", "2^8", "2^10", "2^63", "9", "3^8", "3^10", "3^17", "3^40", "49", "5^5", "257^3"]
            .map(field)
    {
        for (rows, inner, columns, count) in shapes {
            let a = Matrix::random(field, rows, inner, rng);
            let b = Matrix::random(field, inner * count, columns, rng);
            let (expected, first) = (by_rows(&a, &b, count), b.row_range(0..inner));
            let with_first = by_rows(&a, &first, 1);
            on_every_isa(|| {
                for block in [17, 1000] {
                    SLICED_BLOCK.set(Some(block));
                    assert!(a.times_each(&b, count) == expected, "{field}, {rows} rows, {block}");
                    assert!(Multiplier::new(&first, rows, 1).apply(&a) == with_first, "{field}");
                }
            });
        }
    }
}

#[test]
fn the_kernels_for_large_products_are_right() {
    let rng = &mut Rng::new(6, "test");
    for (name, rows, inner, columns) in [
        ("2", 1100, 70, 1100),
        ("2", 50, 33, 2100),
        ("5", 101, 530, 250),
        ("7", 1030, 50, 128),
        ("8", 25, 30, 170),
        ("2^10", 7, 40, 300),
        ("2^19", 5, 9, 40),
        ("2^59", 3, 9, 170),
        ("25", 60, 70, 300),
    ] {
        let a = Matrix::random(field(name), rows, inner, rng);
        let b = Matrix::random(field(name), 2 * inner, columns, rng);
        let expected = by_rows(&a, &b, 2);
        on_every_isa(|| assert!(a.times_each(&b, 2) == expected, "GF({name})"));
    }
}

#[test]
fn a_nearly_zero_factor_gives_the_same_product() {
    let rng = &mut Rng::new(7, "test");
    for field in ["2", "2^10", "3", "27", "5", "25", "2^61-1"].map(field) {
        let entry = |_, _| if rng.below(200) == 0 { field.random(rng) } else { Elem::ZERO };
        let a = Matrix::from_fn(field, 70, 300, entry);
        let b = Matrix::random(field, 300, 40, rng);
        assert!(a.times(&b) == by_rows(&a, &b, 1), "{field}");
        let (dense, mut few_rows) = (Matrix::random(field, 70, 300, rng), b.scaled(Elem::ZERO));
        for row in [0, 7, 299] {
            few_rows.set_row(row, &b, row);
        }
        assert!(dense.times(&few_rows) == by_rows(&dense, &few_rows, 1), "{field}");
    }
}

#[test]
fn schemes_take_as_few_products_as_meataxe64() {
    let products = |name: &str| sliced::products_in_scheme(field(name));
    assert_eq!(["3^6", "3^10"].map(products), [15, 31]);
    assert_eq!(
        ["7^2", "5^3", "251^8"].map(|name| digits::products_in_scheme(field(name))),
        [3, 5, 15]
    );
}

#[test]
fn the_largest_sums_of_residues_do_not_overflow() {
    for p in [
        5,
        7,
        13,
        17,
        43,
        47,
        127,
        131,
        251,
        32749,
        268435399,
        4294967291,
        (1 << 32) + 15,
        (1 << 55) - 55,
        (1 << 63) - 25,
        u64::MAX - 58,
    ] {
        let field = Field::new(p, 1).unwrap();
        for (rows, inner) in [(1, 777), (9, 777), (391, 5), (200, 300)] {
            for entry in [p - 1, 127 % p, 128 % p] {
                let filled = |rows, columns, code| {
                    Matrix::from_fn(field, rows, columns, |_, _| field.element(code))
                };
                let (a, b) = (filled(rows, inner, entry), filled(inner, 100, p - 1));
                let negative = (1 + inner as u128 * u128::from(entry)) % u128::from(p);
                let expected = filled(rows, 100, (p - negative as u64) % p);
                on_every_isa(|| {
                    let mut sum = filled(rows, 100, p - 1);
                    sum.add_product(&a, &b);
                    assert!(sum == expected, "GF({p}), {rows} rows of {entry}");
                });
            }
        }
    }
}

#[test]
fn the_wanted_columns_of_a_product_are_right() {
    let rng = &mut Rng::new(3, "test");
    for field in ["2", "2^9", "3", "3^6", "3^20", "7", "251", "25"].map(field) {
        for (rows, block) in [(1, None), (3, None), (40, None), (9, Some(100))] {
            let (a, b) =
                (Matrix::random(field, rows, 70, rng), Matrix::random(field, 140, 600, rng));
            let expected = by_rows(&a, &b, 2);
            SLICED_BLOCK.set(block);
            on_every_isa(|| {
                for wanted in [0..1, 33..290, 513..600] {
                    let product = a.times_each_within(&b, 2, wanted.clone());
                    assert!(product.column_range(wanted.clone()) == expected.column_range(wanted));
                }
            });
        }
    }
}

#[test]
fn zero_columns_at_the_ends_of_the_left_factor_change_no_product() {
    let rng = &mut Rng::new(5, "test");
    for field in ["2", "2^9", "3", "3^6", "3^20", "7", "251", "25"].map(field) {
        let b = Matrix::random(field, 3 * 150, 130, rng);
        for (rows, block) in [(1, None), (2, None), (40, None), (9, Some(30))] {
            SLICED_BLOCK.set(block);
            for inner in [0..0, 0..1, 0..67, 9..100, 149..150] {
                let mut a = Matrix::zeros(field, rows, 150);
                a.paste_columns(inner.start, &Matrix::random(field, rows, 150, rng), inner.clone());
                let expected = by_rows(&a, &b, 3);
                on_every_isa(|| assert!(a.times_each(&b, 3) == expected, "{field}, {inner:?}"));
            }
        }
    }
}

/// A kernel that trusted the padding would add rows past the end of the right factor.
#[test]
fn no_kernel_follows_padding_that_is_not_zero() {
    let rng = &mut Rng::new(4, "test");
    for field in ["2", "2^9", "3", "3^6", "3^20", "7", "251"].map(field) {
        for (rows, block) in [(1, None), (40, None), (140, None), (9, Some(100))] {
            let (clean, b) =
                (Matrix::random(field, rows, 5, rng), Matrix::random(field, 5, 9, rng));
            let mut dirty = clean.clone();
            let (plane, used) = (clean.layout.plane(), 5 * clean.layout.lane());
            for row in dirty.words.chunks_exact_mut(clean.layout.stride()) {
                (used..64 * plane).for_each(|bit| row[bit / 64] |= 1 << (bit % 64));
            }
            SLICED_BLOCK.set(block);
            on_every_isa(|| assert!(dirty.times(&b) == by_rows(&clean, &b, 1), "{field}"));
        }
    }
}

#[test]
fn safe_code_cannot_write_padding_or_pass_wrong_shapes() {
    let [two, four] = ["2", "4"].map(field);
    let (wider, other) = (Matrix::identity(two, 6), Matrix::identity(four, 5));
    let misuses: [&dyn Fn(&mut Matrix); 11] = [
        &|m| m.set(0, 5, Elem::ONE),
        &|m| m.set_row(0, &wider, 5),
        &|m| m.add_row_multiple(0, Elem::ONE, &wider, 5),
        &|m| m.append(&other),
        &|m| m.add_multiple(Elem::ONE, &other),
        &|m| m.add_product(&m.clone(), &wider.row_range(0..5)),
        &|m| m.paste_columns(0, &other, 0..5),
        &|m| drop(m.select_columns(&[5])),
        &|m| drop(m.times_each_within(m, 1, 0..6)),
        &|m| drop(m.times_each(m, 2)),
        &|m| drop(Matrix { rows: 6, ..m.clone() }.times(m)),
    ];
    for (index, misuse) in misuses.into_iter().enumerate() {
        let mut matrix = Matrix::identity(two, 5);
        assert!(catch_unwind(AssertUnwindSafe(|| misuse(&mut matrix))).is_err(), "misuse {index}");
        assert_eq!(matrix, Matrix::identity(two, 5));
    }
}

#[test]
fn sound_kernels_pass_the_check_and_a_fault_in_any_one_is_caught() {
    let kernels = [
        ("2", "bits::add_products bits::add_outer"),
        ("4", "bytes::add_products bytes::add_multiple bytes::add_outer sliced::add_products"),
        ("2^63", "bytes::add_products sliced::add_products"),
        ("3", "trits::add_products trits::add_multiple trits::add_outer"),
        ("3^10", "trits::add_products trits::add_multiple trits::add_outer sliced::add_products"),
        ("251", "narrow::add_products narrow::add_multiple narrow::add_outer"),
        ("32003", "wide::add_products wide::add_multiple"),
        ("2^61-1", "wide::add_products wide::add_multiple"),
    ];
    for (name, kernels) in kernels {
        let passes = |isa: Isa| {
            let mut families = sample::Family::all_over(field(name));
            families.all(|family| isa.or_portable_over(field(name), family) == isa)
        };
        assert!(Isa::tested().into_iter().all(passes), "GF({name})");
        for fault in kernels.split(' ').flat_map(|kernel| [(kernel, true), (kernel, false)]) {
            isa::stand_in::FAULTY.set(Some(fault));
            assert!(!passes(Isa::StandIn), "GF({name}), {fault:?}");
        }
        isa::stand_in::FAULTY.set(None);
    }
}
