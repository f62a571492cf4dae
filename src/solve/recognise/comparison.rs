//! Whether two algebras are isomorphic: by their names, by their root lines, or by chance.

use super::collision::by_collision;
use super::evidence::{Evidence, Valencies};
use super::inquiry::{Identified, Unidentified, evidence_of, identify};
use super::lines::RootLines;
use super::scale::fit;
use super::untwist::{Rules, root_lines};
use crate::base::rng::Rng;
use crate::math::lie::Table;
use crate::math::linalg::Matrix;
use crate::math::roots::RootDatum;
use crate::solve::search::{Algorithm, Limits, Observer, Search, search_and};
use crate::verify::verify_isomorphism;

/// The tori of an algebra without a name need not be conjugate. So many are drawn on each side.
const TORI: usize = 12;
/// The search for those ends after so many in a row without root lines.
const BARREN_TORI: usize = 4;
const ATTEMPTS_PER_TORUS: u32 = 4;

/// What was learnt about two algebras between which no isomorphism was found.
pub struct Apart {
    pub names: [Option<RootDatum>; 2],
    pub evidence: [Evidence; 2],
    /// Why there is none, if that is proved.
    pub proof: Option<String>,
}

type Side = Result<Identified, Box<Unidentified>>;

/// The verified images in `to` of the basis of `from`. Both have one field.
pub fn isomorphism(
    from: &Table,
    to: &Table,
    seed: u64,
    observer: &mut dyn Observer,
) -> Result<Matrix, Box<Apart>> {
    let field = from.field();
    let verified = |images: Matrix| verify_isomorphism(from, to, &images).is_ok().then_some(images);
    if let Some(identity) = verified(Matrix::identity(field, from.dim())) {
        return Ok(identity);
    }
    let sides: [Side; 2] = [from, to].map(|table| identify(table, seed, observer));
    if let [Ok(own), Ok(other)] = &sides
        && let Some(renamed) = other.renamed(to, &own.named.datum, seed)
        && let Some(images) = own.named.basis.inverse().map(|inverse| inverse.times(&renamed.basis))
        && let Some(images) = verified(images)
    {
        return Ok(images);
    }
    let mut apart = Apart::new(sides, from);
    if apart.proof.is_none() && apart.names == [None, None] {
        let rng = &mut Rng::new(seed, "isomorphism");
        let lines = [from, to].map(|table| some_root_lines(table, rng, observer));
        for (evidence, lines) in apart.evidence.iter_mut().zip(&lines) {
            let valencies = lines.iter().find_map(|lines| Valencies::of(&lines.frame));
            evidence.valencies = evidence.valencies.take().or(valencies);
        }
        apart.proof = apart.evidence[0].difference(&apart.evidence[1]);
        if apart.proof.is_none() {
            let series = &apart.evidence[0].invariants.derived_series;
            let least = series.get(1).map_or(0, |derived| from.dim() - derived);
            let images = by_lines(&lines, rng).and_then(verified);
            if let Some(images) = images.or_else(|| verified(by_collision(from, to, least, rng)?)) {
                return Ok(images);
            }
        }
    }
    Err(apart.into())
}

impl Apart {
    fn new(sides: [Side; 2], from: &Table) -> Self {
        let names = sides.each_ref().map(|side| Some(side.as_ref().ok()?.named.datum.clone()));
        let exclusion = sides.iter().find_map(|side| side.as_ref().err()?.proof);
        let evidence = sides.map(|side| match side {
            Ok(identified) => evidence_of(&identified.named.datum, from.field()),
            Err(unidentified) => unidentified.evidence,
        });
        let one_has_name = names.iter().any(Option::is_some);
        let by_exclusion = exclusion.filter(|_| one_has_name).map(|why| {
            format!("one is the algebra of a root datum, and the other is none of them: {why}")
        });
        Self { names, proof: evidence[0].difference(&evidence[1]).or(by_exclusion), evidence }
    }
}

fn some_root_lines(table: &Table, rng: &mut Rng, observer: &mut dyn Observer) -> Vec<RootLines> {
    let limits = Limits { max_attempts: ATTEMPTS_PER_TORUS, ..Limits::default() };
    let rules = Rules { keep_torus: false, only_named: false };
    let mut all: Vec<RootLines> = Vec::new();
    let mut barren = 0;
    while all.len() < TORI && barren < BARREN_TORI {
        let mut found = None;
        search_and(
            table,
            &Algorithm::WALK,
            limits,
            rng.word(),
            observer,
            &mut |search: &mut Search, torus: &Matrix| {
                found = root_lines(search, torus, rules);
                Ok(())
            },
        );
        barren = if found.is_some() { 0 } else { barren + 1 };
        all.extend(found);
    }
    all
}

fn by_lines([from, to]: &[Vec<RootLines>; 2], rng: &mut Rng) -> Option<Matrix> {
    let mut pairs = from.iter().flat_map(|own| to.iter().map(move |other| (own, other)));
    pairs.find_map(|(own, other)| {
        let images = fit(&own.frame, &other.frame, rng)?.basis(&own.frame, other)?;
        Some(own.basis.inverse()?.times(&images))
    })
}
