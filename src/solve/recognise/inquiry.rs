//! One user's question about one algebra: its name, or else what can be said of it, and soon.

use super::attempts::{Persistence, Recognition, recognise};
use super::evidence::Evidence;
use super::lines::{RootLines, model};
use super::naming::{Named, name_as};
use crate::base::rng::Rng;
use crate::math::field::Field;
use crate::math::lie::{Table, chevalley};
use crate::math::roots::RootDatum;
use crate::solve::search::{Algorithm, Limits, Observer, Step};
use crate::verify::verify_basis;

/// Attempts before invariants are computed. Nearly every algebra with a name needs only one.
const FIRST_ATTEMPTS: u32 = 3;
/// Attempts after that, and over each extension of the field.
const LATER_ATTEMPTS: u32 = 24;
const EXTENSION_ATTEMPTS: u32 = 8;
/// So many verified tori may lead nowhere in each of these searches.
const TORI: u32 = 2;

/// An algebra with a verified name.
pub struct Identified {
    pub named: Named,
    lines: RootLines,
}

/// An algebra for which no name was found.
pub struct Unidentified {
    pub evidence: Evidence,
    /// Why it can have none, if an invariant shows that.
    pub proof: Option<&'static str>,
    /// The dimension of a split maximal toral subalgebra, if one was found.
    pub torus_dim: Option<usize>,
    /// Whether its weight spaces were too large to be cut.
    pub is_past_limit: bool,
}

/// What a search over a larger field gave.
#[derive(Clone, Debug)]
pub enum Extension {
    Named(Field, RootDatum),
    NotFound(Field),
    /// The field of this degree over the algebra's, or the table over it, is past the limits.
    NotTried(usize),
}

fn attempts(table: &Table, most: u32, seed: u64, observer: &mut dyn Observer) -> Recognition {
    let limits = Limits { max_attempts: most, ..Limits::default() };
    recognise(table, &Algorithm::WALK, limits, Persistence::Tori(TORI), seed, observer)
}

pub fn identify(
    table: &Table,
    seed: u64,
    observer: &mut dyn Observer,
) -> Result<Identified, Box<Unidentified>> {
    let mut is_past_limit = false;
    let first = attempts(table, FIRST_ATTEMPTS, seed, &mut |step: Step| {
        is_past_limit |= matches!(step, Step::TooLarge);
        observer.observe(step);
    });
    let Recognition { torus_dim, lines, .. } = match identified(first) {
        Ok(identified) => return Ok(identified),
        Err(first) => *first,
    };
    let evidence = Evidence::of(table, lines.as_ref().map(|lines| &lines.frame));
    let proof = evidence.excludes_names(table.field().characteristic());
    let known = Unidentified { evidence, proof, torus_dim, is_past_limit };
    if known.is_hopeless() {
        return Err(known.into());
    }
    let later = attempts(table, LATER_ATTEMPTS, Rng::new(seed, "later attempts").word(), observer);
    identified(later)
        .map_err(|later| Unidentified { torus_dim: torus_dim.or(later.torus_dim), ..known }.into())
}

fn identified(recognition: Recognition) -> Result<Identified, Box<Recognition>> {
    match recognition {
        Recognition { named: Some(named), lines: Some(lines), .. } => {
            Ok(Identified { named, lines })
        }
        failed => Err(failed.into()),
    }
}

impl Unidentified {
    /// Whether no further search can find a name, over this field or a larger one.
    pub fn is_hopeless(&self) -> bool {
        self.proof.is_some() || self.is_past_limit
    }
}

/// The searches over the extensions of degree 2 and 3, up to the first that finds a name.
pub fn over_extensions(table: &Table, seed: u64, observer: &mut dyn Observer) -> Vec<Extension> {
    let field = table.field();
    let mut extensions = Vec::new();
    for degree in [2, 3] {
        let larger = Field::new(field.characteristic(), degree * field.degree());
        let Ok(table) = larger.and_then(|larger| table.over_extension(larger)) else {
            extensions.push(Extension::NotTried(degree));
            continue;
        };
        match attempts(&table, EXTENSION_ATTEMPTS, seed, observer).named {
            Some(named) => return vec![Extension::Named(table.field(), named.datum)],
            None => extensions.push(Extension::NotFound(table.field())),
        }
    }
    extensions
}

impl Identified {
    /// A verified basis of `table`, the algebra that was identified, for another name.
    pub fn renamed(&self, table: &Table, datum: &RootDatum, seed: u64) -> Option<Named> {
        if *datum == self.named.datum {
            return Some(self.named.clone());
        }
        (datum.dim(table.field().characteristic()) == table.dim()).then_some(())?;
        let named = name_as(&self.lines, datum, &mut Rng::new(seed, "renaming"))?;
        verify_basis(datum, table, &named.basis).is_ok().then_some(named)
    }
}

/// The invariants of the algebra of a root datum, from its small table.
pub fn evidence_of(datum: &RootDatum, field: Field) -> Evidence {
    Evidence::of(&chevalley(datum, field), datum.is_split().then(|| model(datum, field)).as_ref())
}
