use super::*;
use crate::base::rng::Rng;
use crate::math::field::{Elem, Field};
use crate::math::linalg::{Matrix, Subspace};
use crate::math::roots::RootDatum;

fn algebra(name: &str, field: &str) -> Table {
    chevalley(&name.parse().unwrap(), field.parse().unwrap())
}

#[test]
fn all_root_data_satisfy_the_jacobi_identity() {
    let mut rng = Rng::new(1, "test");
    let higher =
        ["A11(3)", "D10(n-1)", "C9ad", "A2ad+G2+T2"].map(|name| name.parse::<RootDatum>().unwrap());
    for datum in RootDatum::up_to_rank(8).into_iter().chain(higher) {
        // Modulo 251 no sign or small factor of the integer table is lost.
        for field in ["2^16", "3^10", "251"] {
            assert_eq!(
                jacobi_violation(&chevalley(&datum, field.parse().unwrap()), &mut rng),
                None,
                "{datum} over {field}"
            );
        }
    }
}

#[test]
fn the_largest_ranks_satisfy_the_jacobi_identity() {
    for name in ["A63(8)", "B45sc", "C45ad", "D44(n)"] {
        let table = algebra(name, "251");
        assert_eq!(jacobi_violation(&table, &mut Rng::new(1, "test")), None, "{name}");
    }
}

#[test]
fn invariants_match_the_reference_computed_in_gap() {
    let mut rng = Rng::new(2, "test");
    let rows: Vec<&str> = include_str!("../../../data/root-data.csv").lines().skip(1).collect();
    assert_eq!(rows.len(), 2 * 76);
    for row in rows {
        let (name, p) = (row.split(',').next().unwrap(), row.split(',').nth(1).unwrap());
        let (sparse, rank) = (algebra(name, p), name.parse::<RootDatum>().unwrap().rank(0));
        let (field, dim) = (sparse.field(), sparse.dim());
        let spaces =
            weight_spaces(&sparse, &Matrix::identity(field, dim).row_range(dim - rank..dim));
        let spaces = describe_dimensions(
            spaces.iter().filter(|s| !s.has_zero_weight()).map(|s| s.space.dim()),
        );
        let dense = sparse.on_random_basis(&mut rng);
        let mut l = Subquotient::whole(&dense);
        let (centre, derived) = (
            l.centre(&mut rng).dim(),
            l.derived(
                &Subspace::whole(field, dim),
                &mut Probes::of(Matrix::identity(field, dim)),
                &mut rng,
            )
            .dim(),
        );
        let (rank, cartan) = (reductive_rank(&l, &mut rng), cartan_subalgebra(&l, &mut rng).dim());
        assert_eq!(format!("{name},{p},{rank},{dim},{centre},{derived},{cartan},{spaces}"), row);
    }
}

#[test]
fn a1_follows_the_papers_conventions() {
    let table = algebra("A1sc", "7");
    let (x, minus_x, y) = (0, 1, 2);
    assert_eq!(table.basis_ad(x).get(y, x), Elem(2));
    assert_eq!(table.basis_ad(minus_x).get(x, y), Elem::ONE);
}

#[test]
fn a_change_of_basis_is_an_isomorphism() {
    let mut rng = Rng::new(3, "test");
    for field in ["2", "2^10", "3", "3^6", "25"] {
        let sparse = algebra("B3sc", field);
        for table in [sparse.on_random_basis(&mut rng), sparse] {
            let (basis, inverse) = Matrix::random_invertible(table.field(), 21, &mut rng);
            let x = Matrix::random(table.field(), 1, 21, &mut rng);
            assert_eq!(
                table.on_basis(&basis, &inverse).ad(&x).times(&basis),
                basis.times(&table.ad(&x.times(&basis)))
            );
        }
    }
}

#[test]
fn one_wrong_entry_is_found_and_named() {
    let field = Field::new(2, 1).unwrap();
    for name in ["G2", "F4"] {
        let table = algebra(name, "2").on_random_basis(&mut Rng::new(4, "test"));
        let mut products = Matrix::zeros(field, 0, table.dim());
        (0..table.dim()).for_each(|i| products.append(&table.basis_ad(i)));
        products.add_to_entry(3 * table.dim() + 5, 7, Elem::ONE);
        products.add_to_entry(5 * table.dim() + 3, 7, Elem::ONE);
        let broken = Table::dense(products);
        let [i, j, k] = jacobi_violation(&broken, &mut Rng::new(5, "test")).unwrap();
        let mut sum = Matrix::zeros(field, 1, table.dim());
        for (a, b, c) in [(i, j, k), (j, k, i), (k, i, j)] {
            sum.add_product(&broken.basis_ad(b).row(c), &broken.basis_ad(a));
        }
        assert!(!sum.is_zero());
    }
}
