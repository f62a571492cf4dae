//! The table "Eigenspaces, their subalgebras, and their ideals in characteristic 2".

use super::{Claim, Verdict, standard};
use crate::base::error::Result;
use crate::base::rng::Rng;
use crate::base::sort::Arrange;
use crate::math::lie::{Probes, Subquotient, WeightSpace, weight_spaces};
use crate::math::linalg::Matrix;
use crate::math::roots::{RootDatum, isogeny_suffix};
use crate::solve::search::{Paper, candidate};

/// The paper's rows for a root datum. A dash stands where it leaves a blank.
fn printed_rows(datum: &RootDatum) -> Vec<String> {
    let (name, n, l) = (datum.to_string(), datum.rank(0), datum.dim(0));
    let (pairs, below) = (n * (n - 1) / 2, l - 1);
    let isogeny = datum.as_simple().map(isogeny_suffix).unwrap_or_default();
    let rows = match (&name[..1], n, isogeny.as_str()) {
        ("A", 1, "ad") => "2^1 2 0 0 2 2 (C)".into(),
        ("A", 1, "sc") => "2^1* 3 1 1 3 1 (A)".into(),
        ("A", 3, "sc") => format!("4^3 6 2 2 {l} {l} (B)"),
        ("A", 3, "(2)") => format!("4^3 5 1 1 {below} {below} (A)"),
        ("B", 2, "ad") => "2^2 2 0 0 4 0 (C); 4^1 5 1 1 9 5 (A)".into(),
        ("B", _, "ad") => {
            format!("2^{n} 2 0 0 {} 0 (C); 4^{pairs} 5 1 1 {below} {below} (A)", 2 * n)
        }
        ("B", 2, "sc") => format!("4^1* 6 2 2 {l} 6 (D); 4^1 5 1 1 5 1 (A)"),
        ("B", 3, "sc") => format!("6^3 8 2 2 {l} {l} (B)"),
        ("B", 4, "sc") => format!("2^4 3 1 1 9 1 (A); 8^3 11 3 3 {l} {l} (B)"),
        ("B", _, "sc") => format!("2^{n} 3 1 1 {} 1 (A); 4^{pairs} 6 2 2 {l} {l} (B)", 2 * n + 1),
        ("C", _, "ad") => format!(
            "{0}^1 {1} {2} {2} {l} - (F); 2^{3} 3 1 1 - I (A)",
            2 * n,
            3 * n - 1,
            n - 1,
            2 * pairs
        ),
        ("C", _, "sc") => {
            format!("{}^1* {} {n} {n} {l} - (F); 4^{pairs} 5 1 1 - I (A)", 2 * n, 3 * n)
        }
        ("D", 4, "sc") => format!("8^3 11 3 3 {l} {l} (B)"),
        ("D", 4, "(1)" | "(n)" | "(n-1)") | ("D", _, "(1)") => {
            format!("4^{pairs} 5 1 1 {below} {below} (A)")
        }
        ("D", _, "sc") => format!("4^{pairs} 6 2 2 {l} {l} (B)"),
        ("F", ..) => format!("2^12 3 1 1 26 26 (A); 8^3 11 3 3 {l} {l} (B)"),
        ("G", ..) => format!("4^3 5 1 1 {l} {l} (A)"),
        _ => return Vec::new(),
    };
    rows.split("; ").map(String::from).collect()
}

/// A row for each kind of root space, with the number of spaces of that kind.
fn computed_rows(datum: &RootDatum) -> Result<Vec<String>> {
    let (table, torus) = standard(datum, "2")?;
    let (mut algebra, rng) = (Subquotient::whole(&table), &mut Rng::new(0, "eigenspaces"));
    let standard_torus = torus.clone().into_span();
    let mut describe = |weight: &WeightSpace| {
        let v = standard_torus.reduce(weight.space.basis().clone()).into_span();
        let s = algebra.closure(v.clone(), &mut Probes::of(v.basis().clone()), rng);
        let i = algebra.ideal(v.clone(), rng);
        let [ss, ii] =
            [&s, &i].map(|part| algebra.derived(part, &mut Probes::of(part.basis().clone()), rng));
        let outside: Matrix = standard_torus.reduce(ss.basis().clone());
        let dims =
            [s.dim(), ss.dim(), ss.dim() - outside.independent_rows().len(), i.dim(), ii.dim()];
        let case =
            candidate(&mut algebra, &v, Paper::PLAIN, rng).map_or("-", |(case, _)| case.name());
        let star = if weight.has_zero_weight() { "*" } else { "" };
        (v.dim(), format!("{star} {} ({case})", dims.map(|dim| dim.to_string()).join(" ")))
    };
    let mut kinds: Vec<(usize, String)> =
        weight_spaces(&table, &torus).iter().map(&mut describe).filter(|kind| kind.0 > 0).collect();
    kinds.arrange();
    Ok(kinds
        .chunk_by(|a, b| a == b)
        .map(|same| format!("{}^{}{}", same[0].0, same.len(), same[0].1))
        .collect())
}

fn agrees(printed: &str, computed: &str) -> bool {
    let ours: Vec<&str> = computed.split(' ').collect();
    let same = |(theirs, &our): (&str, &&str)| {
        theirs == our || theirs == "-" || (theirs == "I" && our == ours[4])
    };
    printed.split(' ').zip(&ours).all(same)
}

/// The right form of a row that is known to be misprinted, and the reason.
fn correction(datum: &RootDatum, printed: &str) -> Option<(String, &'static str)> {
    let (name, l) = (datum.to_string(), datum.dim(0));
    if name == "A1ad" {
        return Some((printed.replace("2 (C)", "0 (C)"), "[I,I] is 0, as case (C) needs"));
    }
    let row = printed.replace(&format!("{l} - (F)"), &format!("{} - (F)", l - 1));
    (name.starts_with('C') && name.ends_with("ad"))
        .then_some((row, "I lies in [L,L], which is L-1"))
}

pub fn table() -> Result<Vec<Claim>> {
    let mut claims = Vec::new();
    for datum in RootDatum::up_to_rank(8).iter().filter(|datum| !printed_rows(datum).is_empty()) {
        let mut rows = computed_rows(datum)?;
        for printed in printed_rows(datum) {
            let place =
                rows.iter().position(|row| row.split(' ').next() == printed.split(' ').next());
            let computed = place.map_or("no such space".into(), |place| rows.remove(place));
            let verdict = match correction(datum, &printed) {
                _ if agrees(&printed, &computed) => Verdict::Agrees,
                Some((row, reason)) if agrees(&row, &computed) => Verdict::Misprint(reason),
                _ => Verdict::Differs,
            };
            claims.push(Claim { subject: datum.to_string(), printed, computed, verdict });
        }
        claims.extend(rows.into_iter().map(|row| Claim::compare(datum, "no such row", row)));
    }
    Ok(claims)
}
