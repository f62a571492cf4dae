use super::*;
use crate::base::rng::Rng;
use crate::math::field::{Elem, Field, Poly};

const FIELDS: [&str; 32] = [
    "2", "4", "2^8", "2^9", "2^17", "2^32", "2^40", "2^41", "2^50", "2^63", "3", "9", "3^8", "3^9",
    "3^16", "3^17", "3^32", "3^40", "5", "29", "251", "49", "5^27", "2^12", "5^3", "251^2",
    "32003", "32771", "2^32-5", "2^64-59", "257^4", "65537^2",
];

fn on_every_kernel(check: impl Fn(Field, &mut Rng)) {
    for isa in Isa::tested() {
        isa.force();
        for name in FIELDS {
            println!("{} kernels over GF({name})", isa.name());
            check(name.parse().unwrap(), &mut Rng::new(7, name));
        }
    }
}

fn naive_entry(a: &Matrix, b: &Matrix, i: usize, first_row: usize, j: usize) -> Elem {
    let f = a.field();
    (0..a.columns())
        .fold(Elem::ZERO, |sum, t| f.add(sum, f.mul(a.get(i, t), b.get(first_row + t, j))))
}

#[test]
fn products_match_the_naive_ones_at_awkward_sizes() {
    let shapes = [
        (0, 3, 3, 1),
        (2, 0, 3, 1),
        (2, 3, 0, 1),
        (1, 1, 1, 1),
        (1, 65, 33, 3),
        (3, 7, 257, 2),
        (13, 67, 9, 2),
        (35, 5, 65, 1),
        (131, 9, 7, 1),
        (33, 130, 2, 1),
        (2, 3, 1100, 1),
        (33, 2, 520, 1),
    ];
    on_every_kernel(|f, rng| {
        for (rows, inner, columns, count) in shapes {
            let (a, b) = (
                Matrix::random(f, rows, inner, rng),
                Matrix::random(f, inner * count, columns, rng),
            );
            let naive = Matrix::from_fn(f, rows * count, columns, |i, j| {
                naive_entry(&a, &b, i / count, i % count * inner, j)
            });
            assert!(
                a.times_each(&b, count) == naive,
                "{rows} x {inner} x {columns}, {count} times"
            );
        }
    });
}

#[test]
fn multiples_and_column_moves_match_the_naive_ones() {
    on_every_kernel(|f, rng| {
        for columns in [1, 31, 65, 300] {
            let (a, b, c) = (
                Matrix::random(f, 3, columns, rng),
                Matrix::random(f, 3, columns, rng),
                f.random(rng),
            );
            let mut sum = a.clone();
            sum.add_multiple(c, &b);
            assert_eq!(
                sum,
                Matrix::from_fn(f, 3, columns, |i, j| f.add(a.get(i, j), f.mul(c, b.get(i, j))))
            );
            assert_eq!(a.beside(&b).column_range(columns..2 * columns), b);
            let chosen: Vec<usize> = (0..columns).filter(|_| rng.below(8) > 0).collect();
            assert_eq!(
                a.select_columns(&chosen),
                Matrix::from_fn(f, 3, chosen.len(), |i, j| a.get(i, chosen[j]))
            );
        }
    });
}

#[test]
fn elimination_recovers_a_planted_rank_and_echelon_form() {
    on_every_kernel(|f, rng| {
        let large =
            if f.characteristic() < 5 || f.degree() == 1 { (140, 37, 530) } else { (20, 7, 40) };
        for (rows, rank, columns) in [(1, 1, 1), (5, 2, 9), (40, 33, 35), large] {
            let echelon =
                Matrix::identity(f, rank).beside(&Matrix::random(f, rank, columns - rank, rng));
            let (mixer, inverse) = Matrix::random_invertible(f, rows, rng);
            assert!(mixer.times(&inverse) == Matrix::identity(f, rows));
            let planted = mixer.column_range(0..rank).times(&echelon);
            let kernel = planted.kernel();
            assert!(kernel.basis().times(&planted).is_zero());
            assert_eq!(kernel.basis().independent_rows().len(), rows - rank);
            assert!(*planted.into_span().basis() == echelon);
        }
    });
}

#[test]
fn elimination_finds_scattered_pivots_and_dependent_rows() {
    let rng = &mut Rng::new(3, "test");
    for f in ["2", "2^9", "3", "3^10", "7", "251"].map(|name| name.parse::<Field>().unwrap()) {
        // Each row either starts in a new column or is a combination of earlier rows.
        let (mut matrix, mut independent) = (Matrix::zeros(f, 0, 300), Vec::new());
        let mut starts: Vec<usize> = (0..300).filter(|column| column % 50 < 30).collect();
        for row in 0..230 {
            let mut next = matrix.random_combinations(1, rng);
            if rng.below(4) > 0 && !starts.is_empty() {
                let start = starts.remove(rng.below(starts.len().min(70) as u64) as usize);
                next.add_to_entry(0, start, Elem::ONE);
                (start + 1..300).for_each(|j| next.add_to_entry(0, j, f.random(rng)));
                independent.push(row);
            }
            matrix.append(&next);
        }
        assert_eq!(matrix.independent_rows(), independent);
        let (span, kernel) = (matrix.clone().into_span(), matrix.kernel());
        assert!(span.coordinates(span.basis()) == Matrix::identity(f, independent.len()));
        assert!(span.coordinates(&matrix).times(span.basis()) == matrix);
        assert!(kernel.coordinates(kernel.basis()) == Matrix::identity(f, 230 - span.dim()));
        assert!(kernel.basis().times(&matrix).is_zero());
        assert!(matrix.solver().solve(span.basis()).times(&matrix) == *span.basis());
    }
}

#[test]
fn planted_eigenvalues_are_found() {
    on_every_kernel(|f, rng| {
        let values = [f.random(rng), f.random(rng), f.random(rng), Elem::ZERO];
        let diagonal =
            Matrix::from_fn(f, 12, 12, |i, j| if i == j { values[i / 3] } else { Elem::ZERO });
        let mut jordan = diagonal.clone();
        jordan.set(0, 1, Elem::ONE);
        jordan.set(1, 2, Elem::ONE);
        let (p, q) = Matrix::random_invertible(f, 12, rng);
        let (semisimple, operator) = (p.times(&diagonal).times(&q), p.times(&jordan).times(&q));
        let expected =
            (0..12).fold(Poly::one(f), |poly, i| poly.times(&Poly::linear(f, values[i / 3])));
        assert_eq!(operator.characteristic_polynomial(), expected);
        let spectrum = Spectrum::of(&operator);
        assert!(spectrum.is_split());
        for (value, multiplicity) in spectrum.eigenvalues {
            assert_eq!(multiplicity, 3 * values.iter().filter(|&&v| v == value).count());
            assert!(
                operator
                    .generalised_eigenspace(value, multiplicity)
                    .basis()
                    .times(&semisimple.minus_scalar(value))
                    .is_zero()
            );
        }
        let probes = Matrix::probes(f, 12, rng);
        assert!(
            semisimple.is_split_semisimple(probes.clone()) && !operator.is_split_semisimple(probes)
        );
        assert_eq!(
            operator.split_semisimple_part(rng).unwrap().apply(&Matrix::identity(f, 12)),
            semisimple
        );
    });
}

#[test]
fn a_conway_polynomial_has_roots_only_in_its_own_field() {
    for (p, k) in [(2, 5), (2, 40), (3, 7), (3, 40), (5, 4)] {
        let f = Field::new(p, k).unwrap();
        let found = roots(&Poly::from_integers(f, f.modulus()));
        assert!(found.len() == k && found.contains(&f.generator()));
        let smaller = Field::new(p, k - 1).unwrap();
        assert_eq!(roots(&Poly::from_integers(smaller, f.modulus())), []);
    }
}

#[test]
fn random_elements_never_change() {
    let drawn = [(2, 1), (2, 40), (3, 1), (3, 40), (251, 2)].map(|(p, k)| {
        let field = Field::new(p, k).unwrap();
        crate::base::rng::hash(&format!(
            "{:?}",
            Matrix::random(field, 2, 70, &mut Rng::new(1, "basis"))
        ))
    });
    assert_eq!(
        drawn,
        [
            9137369810492475615,
            4822153832035892416,
            16493590305777947897,
            15303846336076817116,
            17358065824995956900
        ]
    );
}

#[test]
fn nilpotent_parts_are_those_that_were_planted() {
    let rng = &mut Rng::new(11, "test");
    for field in ["2", "8", "3", "3^4", "5", "7^2"].map(|name| name.parse::<Field>().unwrap()) {
        for blocks in 1..6 {
            // A semisimple matrix on the diagonal, and identities beside it.
            let block = std::iter::repeat_with(|| Matrix::random(field, 4, 4, rng))
                .find(|block| block.characteristic_polynomial().is_squarefree())
                .unwrap();
            let size = 4 * blocks;
            let nilpotent = Matrix::from_fn(field, size, size, |i, j| Elem((i + 4 == j).into()));
            let on_diagonal = |i: usize, j: usize| {
                if i / 4 == j / 4 { block.get(i % 4, j % 4) } else { Elem::ZERO }
            };
            let semisimple = Matrix::from_fn(field, size, size, on_diagonal);
            let (basis, inverse) = Matrix::random_invertible(field, size, rng);
            let [nilpotent, semisimple] =
                [nilpotent, semisimple].map(|part| basis.times(&part).times(&inverse));
            let mut sum = semisimple.clone();
            sum.add_multiple(Elem::ONE, &nilpotent);
            assert_eq!(sum.nilpotent_images(&basis), basis.times(&nilpotent), "{field}");
            assert_eq!(semisimple.nilpotent_witness(rng), None);
            let moved =
                sum.nilpotent_witness(rng).map(|vector| !vector.times(&nilpotent).is_zero());
            assert_eq!(moved, (blocks > 1).then_some(true));
            let mut defect = sum.pow(field.order());
            defect.subtract(&sum);
            assert_eq!(sum.frobenius_defect(&basis), basis.times(&defect));
        }
    }
}

#[test]
fn maps_between_fields_agree_with_powers_entry_by_entry() {
    for (name, degree) in [
        ("2", 3),
        ("4", 2),
        ("2^6", 2),
        ("2^9", 3),
        ("3", 2),
        ("3^4", 2),
        ("3^6", 3),
        ("3^9", 2),
        ("5", 3),
        ("49", 2),
        ("257^2", 2),
    ] {
        let (tower, rng) =
            (Tower::new(name.parse().unwrap(), degree).unwrap(), &mut Rng::new(1, name));
        let Tower { base, top, .. } = tower;
        let large = Matrix::random(top, 3, 70, rng);
        let powers = Matrix::from_fn(top, 3, 70, |i, j| top.pow(large.get(i, j), base.order()));
        assert!(tower.conjugated(&large) == powers, "{name}");
        let [a, b] = [(); 2].map(|()| Matrix::random(base, 37, 37, rng));
        assert!(a.times(&b).embedded(top) == a.embedded(top).times(&b.embedded(top)), "{name}");
        assert_eq!(tower.down(a.embedded(top).get(1, 2)), Some(a.get(1, 2)));
        assert_eq!(tower.down(top.generator()), None);
    }
}
