//! Whether two algebras are isomorphic: by invariants, by names, and else by a search, summand by summand.

mod classes;
mod integrable;
mod landmarks;
mod plan;
mod search;
mod summands;
#[cfg(test)]
mod tests;

use crate::base::rng::Rng;
use crate::math::lie::{Table, describe_dimensions};
use crate::math::linalg::Matrix;
use crate::math::roots::RootDatum;
use crate::solve::identify::{Identity, Namer, identify};
use crate::solve::recognise::{Evidence, evidence_of};
use crate::solve::search::Observer;
use crate::verify::{Section, verify_isomorphism};

/// What was learnt about two algebras between which no isomorphism was found.
pub struct Apart {
    pub names: [Option<RootDatum>; 2],
    pub evidence: [Evidence; 2],
    /// Why there is none, if that is proved.
    pub proof: Option<String>,
}

/// The verified images in `to` of the basis of `from`. Both have one field and one dimension.
pub fn isomorphism(
    from: &Table,
    to: &Table,
    seed: u64,
    observer: &mut dyn Observer,
) -> Result<Matrix, Box<Apart>> {
    let (field, tables) = (from.field(), [from, to]);
    let verified = |images: Matrix| verify_isomorphism(from, to, &images).is_ok().then_some(images);
    if let Some(identity) = verified(Matrix::identity(field, from.dim())) {
        return Ok(identity);
    }
    let sides = tables.map(|table| identify(table, &mut Namer::new(seed, observer)));
    let named = sides.each_ref().map(|side| side.structure.named.as_ref());
    if let [Some(own), Some(other)] = named
        && own.datum == other.datum
        && let Some(images) =
            own.basis.inverse().and_then(|inverse| verified(inverse.times(&other.basis)))
    {
        return Ok(images);
    }
    let names = named.map(|own| Some(own?.datum.clone()));
    let evidence = [0, 1].map(|side| match &names[side] {
        Some(name) => evidence_of(name, field),
        None => Evidence::of(tables[side], None),
    });
    let mut proof = evidence[0]
        .difference(&evidence[1])
        .or_else(|| difference(sides.each_ref().map(invariants)));
    if proof.is_none() {
        match summands::matched(tables, &sides, &mut Rng::new(seed, "isomorphism"), observer)
            .map(verified)
        {
            Ok(Some(images)) => return Ok(images),
            Ok(None) => {}
            Err(why) => proof = why,
        }
    }
    Err(Apart { names, evidence, proof }.into())
}

/// The name of an exact invariant and its value, if that is known.
type Invariant = (&'static str, Option<String>);

fn difference([own, other]: [Vec<Invariant>; 2]) -> Option<String> {
    own.into_iter().zip(other).find_map(|((name, own), (_, other))| {
        let (own, other) = own.zip(other).filter(|(own, other)| own != other)?;
        Some(format!("they differ in {name}: {own} against {other}"))
    })
}

fn invariants(Identity { structure, centroid_dim, remarks, .. }: &Identity) -> Vec<Invariant> {
    let dims = |sections: &[Section], keeps: fn(&Section) -> bool| {
        let listed = describe_dimensions(
            sections.iter().filter(|own| keeps(own)).map(|own| own.basis.rows()),
        );
        if listed.is_empty() { "none".into() } else { listed }
    };
    let degrees =
        remarks.iter().map(|remark| remark.centroid_degree).collect::<Option<Vec<usize>>>();
    vec![
        ("being restricted", Some(if structure.is_restricted { "yes" } else { "no" }.into())),
        ("the dimension of the radical", Some(structure.radical.rows().to_string())),
        ("the dimension of the nilradical", Some(structure.nilradical.rows().to_string())),
        (
            "the abelian chief factors (dimension^count)",
            Some(dims(&structure.chief_factors, |own| own.is_abelian)),
        ),
        (
            "the other chief factors (dimension^count)",
            Some(dims(&structure.chief_factors, |own| !own.is_abelian)),
        ),
        (
            "the direct summands (dimension^count)",
            centroid_dim.map(|_| dims(&structure.summands, |_| true)),
        ),
        ("the dimension of the centroid", centroid_dim.map(|dim| dim.to_string())),
        (
            "the fields of the summands (degree^count)",
            degrees.map(|own| describe_dimensions(own.into_iter())),
        ),
    ]
}
