//! The split toral subalgebra of C4sc over GF(2) that lies in no split maximal one.

use super::{Claim, standard};
use crate::base::error::Result;
use crate::base::rng::Rng;
use crate::math::field::{Elem, Poly};
use crate::math::lie::{Probes, Subquotient, weight_spaces};
use crate::math::linalg::Matrix;
use crate::math::roots::{Family, RootSystem};
use crate::verify::verify;

/// The positive roots, in the paper's numbering.
const ROOTS: [[i64; 4]; 16] = [
    [1, 0, 0, 0],
    [0, 1, 0, 0],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
    [1, 1, 0, 0],
    [0, 1, 1, 0],
    [0, 0, 1, 1],
    [1, 1, 1, 0],
    [0, 1, 1, 1],
    [0, 0, 2, 1],
    [1, 1, 1, 1],
    [0, 1, 2, 1],
    [1, 1, 2, 1],
    [0, 2, 2, 1],
    [1, 2, 2, 1],
    [2, 2, 2, 1],
];

pub fn c4() -> Result<Vec<Claim>> {
    let ((table, _), system) = (standard(&"C4sc".parse()?, "2")?, RootSystem::new(Family::C, 4));
    let (field, dim) = (table.field(), table.dim());
    // The sum of some h_i and some X_alpha, where a negative number means the negative root.
    let element = |hs: &[usize], roots: &[i64]| {
        let is_root = |column: usize, number: i64| {
            system.coefficients(column)
                == ROOTS[number.unsigned_abs() as usize - 1].map(|c| c * number.signum())
        };
        let present = |column: usize| match column.checked_sub(system.count()) {
            Some(i) => hs.contains(&(i + 1)),
            None => roots.iter().any(|&number| is_root(column, number)),
        };
        Matrix::from_fn(field, 1, dim, |_, column| Elem(present(column).into()))
    };
    let mut h = element(&[1, 3], &[]);
    h.append(&element(&[1], &[12, -8]));
    h.append(&element(&[2], &[3, -3, 15, -15]));
    let y = element(&[3, 4], &[3, 9, 12, -3, -5]);

    let spaces = weight_spaces(&table, &h);
    let mut dims: Vec<usize> = spaces.iter().map(|weight| weight.space.dim()).collect();
    dims.sort_unstable();
    let l0 = spaces
        .iter()
        .find(|weight| weight.has_zero_weight())
        .map_or(h.clone(), |weight| weight.space.basis().clone());
    let centraliser =
        Subquotient::whole(&table).centraliser(&mut Probes::of(l0.clone()), &mut Rng::new(0, "c4"));
    let mut with_y = h.clone();
    with_y.append(&y);
    let y_completes =
        centraliser.contains(&with_y) && with_y.independent_rows().len() == centraliser.dim();
    // Every element that commutes with H is tried, which needs none of the paper's argument.
    let span = h.clone().into_span();
    let candidates = (0..1u32 << l0.rows()).map(|bits| {
        Matrix::from_fn(field, 1, l0.rows(), |_, i| Elem((bits >> i & 1).into())).times(&l0)
    });
    let extensions = candidates
        .filter(|x| !span.contains(x))
        .map(|x| table.ad(&x))
        .filter(|ad| ad.times(ad) == *ad)
        .count();
    Ok(vec![
        Claim::compare("dim H", 3, span.dim()),
        Claim::compare(
            "H is split toral",
            true,
            verify(&table, &h).is_err_and(|refusal| refusal.why.is_split_toral()),
        ),
        Claim::compare("eigenspaces of H", "[8, 8, 8, 12]", format!("{dims:?}")),
        Claim::compare("dim C_L(L_0)", 4, centraliser.dim()),
        Claim::compare("C_L(L_0) = <H, y>", true, y_completes),
        Claim::compare(
            "char. polynomial of ad y",
            "x^16 (x+1)^4 (x^2+x+1)^8",
            factored(table.ad(&y).characteristic_polynomial()),
        ),
        Claim::compare("split elements extending H", 0, extensions),
    ])
}

fn factored(mut poly: Poly) -> String {
    let mut text = Vec::new();
    for (name, coefficients) in [("x", &[0, 1][..]), ("(x+1)", &[1, 1]), ("(x^2+x+1)", &[1, 1, 1])]
    {
        let times;
        let factor = Poly::from_integers(poly.field(), coefficients);
        (times, poly) = poly.remove(&factor);
        text.push(format!("{name}^{times}"));
    }
    text.extend((poly.degree() > 0).then(|| format!("(degree {})", poly.degree())));
    text.join(" ")
}
