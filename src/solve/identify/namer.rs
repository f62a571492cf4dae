//! The search for a name of any kind: split, twisted, over a larger field, or a sum of those.

use super::forms::descend;
use super::pieces::{Piece, pieces};
use super::scalars::LargerScalars;
use crate::base::deadline::{Deadline, until};
use crate::base::rng::Rng;
use crate::math::lie::{Subquotient, Table, is_restricted};
use crate::math::linalg::{Matrix, Tower};
use crate::math::roots::{Component, RootDatum};
use crate::solve::recognise::{Named, Persistence, Recognition, RootLines, name, recognise};
use crate::solve::search::{Algorithm, Failure, Limits, Method, Observer};
use crate::verify::verify_basis;

/// Attempts over the field and over its extensions, in a quick round and in a patient one.
const ROUNDS: [u32; 2] = [1, 12];
/// So many verified tori may lead nowhere in one search.
const TORI: u32 = 2;
/// Only the forms of D4 need a cubic extension.
const TRIALITY_DIMS: std::ops::RangeInclusive<usize> = 26..=30;
/// Below this dimension, a failed attempt costs too little to be worth foreseeing.
const LEAST_SCREENED_DIM: usize = 60;
/// An element passes the screen by chance about once in q times, so small fields draw several.
const SCREEN_ODDS: u64 = 32;

/// What is known of the name of an indecomposable algebra.
#[derive(Default)]
pub struct Naming {
    /// It is verified.
    pub named: Option<Named>,
    /// Failing that, a verified name over an extension, with the degree of that.
    pub over_extension: Option<(usize, RootDatum)>,
}

pub struct Namer<'a> {
    /// It finds the tori.
    pub algorithm: &'a dyn Method,
    pub max_tries: u32,
    pub observer: &'a mut dyn Observer,
    pub rng: Rng,
    /// No name is sought past it.
    pub deadline: Option<Deadline>,
    pub has_run_out: bool,
}

/// How far the search over the algebra's own field has come.
#[derive(Clone, Copy, PartialEq)]
pub enum Tried {
    Not,
    /// It met a split toral subalgebra of this dimension.
    Once(usize),
    /// It has no root lines, or some that fit no name. No other search would change that.
    InVain,
}

impl<'a> Namer<'a> {
    pub fn new(seed: u64, observer: &'a mut dyn Observer) -> Self {
        Self {
            algorithm: &Algorithm::WALK,
            max_tries: Limits::default().max_tries,
            observer,
            rng: Rng::new(seed, "identify"),
            deadline: None,
            has_run_out: false,
        }
    }

    fn in_time<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let result = (!self.has_run_out).then(|| until(self.deadline, || work(self))).flatten();
        self.has_run_out |= result.is_none();
        result
    }

    fn split(&mut self, table: &Table, max_attempts: u32) -> Result<Named, Tried> {
        let limits = Limits { max_attempts, max_tries: self.max_tries, ..Limits::default() };
        let seed = self.rng.word();
        match recognise(table, self.algorithm, limits, Persistence::Tori(TORI), seed, self.observer)
        {
            Recognition { named: Some(named), .. } => Ok(named),
            Recognition { lines: Some(_), found, .. }
                if found.failure == Some(Failure::NoMatch) =>
            {
                Err(Tried::InVain)
            }
            Recognition { found, .. } => Err(Tried::Once(found.torus.rows())),
        }
    }

    /// One attempt on a whole algebra, which names nearly every split one.
    pub fn at_once(&mut self, table: &Table) -> Result<Named, Tried> {
        if table.is_dense()
            && table.dim() >= LEAST_SCREENED_DIM
            && !self.has_opposite_eigenvalues(table)
        {
            return Err(Tried::InVain);
        }
        self.in_time(|namer| namer.split(table, ROUNDS[0])).unwrap_or(Err(Tried::InVain))
    }

    /// Whether those of random elements come in opposite pairs, as roots do.
    fn has_opposite_eigenvalues(&mut self, table: &Table) -> bool {
        let count = (SCREEN_ODDS.ilog(table.field().order()) as usize).max(1);
        let elements = Matrix::random(table.field(), count, table.dim(), &mut self.rng);
        table.ads(&elements).all(|ad| {
            let polynomial = ad.characteristic_polynomial();
            polynomial.coefficients().iter().rev().skip(1).step_by(2).all(|c| c.is_zero())
        })
    }

    /// The name of a section. Its basis is not verified.
    pub fn name(&mut self, table: &Table) -> Option<Named> {
        if let Some(lines) = RootLines::shown_by(table) {
            return self.in_time(|namer| name(&lines, &mut namer.rng)).flatten();
        }
        let tried = match self.at_once(table) {
            Ok(named) => return Some(named),
            Err(Tried::InVain) => return None,
            Err(tried) => tried,
        };
        let pieces = pieces(table, &mut self.rng);
        let tried = if pieces.len() == 1 { tried } else { Tried::Not };
        let in_whole =
            |piece: &Piece| Some(self.name_piece(piece, tried).named?.within(&piece.basis));
        Some(Named::sum(pieces.iter().map(in_whole).collect::<Option<_>>()?))
    }

    pub fn name_piece(&mut self, piece: &Piece, tried: Tried) -> Naming {
        let table = &*piece.table;
        if table.dim() == 1 {
            let line = Named {
                datum: Component::Torus(1).into(),
                basis: Matrix::identity(table.field(), 1),
            };
            return Naming { named: Some(line), over_extension: None };
        }
        let search = |namer: &mut Self| {
            if tried == Tried::InVain
                || !is_restricted(&mut Subquotient::whole(table), &mut namer.rng)
            {
                return Naming::default();
            }
            let Some(scalars) = LargerScalars::of(piece, &mut namer.rng) else {
                return namer.name_form(table, tried);
            };
            let named = namer
                .name_form(&scalars.table, Tried::Not)
                .named
                .map(|own| scalars.restricted(own));
            let named = named.filter(|own| verify_basis(&own.datum, table, &own.basis).is_ok());
            Naming { named, over_extension: None }
        };
        self.in_time(search).unwrap_or_default()
    }

    /// Some twisted forms are split, so the algebra's own field comes first.
    fn name_form(&mut self, table: &Table, mut tried: Tried) -> Naming {
        let mut naming = Naming::default();
        for attempts in ROUNDS {
            if attempts > ROUNDS[0] || tried == Tried::Not {
                match self.split(table, attempts) {
                    Ok(named) => return Naming { named: Some(named), over_extension: None },
                    Err(Tried::InVain) => return naming,
                    Err(own) => tried = own,
                }
            }
            let degrees: &[usize] = match tried {
                _ if !TRIALITY_DIMS.contains(&table.dim()) => &[2],
                // The split rank of 3D4 is 2, and that of 2D4 is 3.
                Tried::Once(2) => &[3, 2],
                _ => &[2, 3],
            };
            for &degree in degrees {
                let Ok(tower) = Tower::new(table.field(), degree) else { continue };
                let Ok(larger) = table.over_extension(tower.top) else { continue };
                let Ok(split) = self.split(&larger, attempts) else { continue };
                let named = descend(&larger, &tower, &split, &mut self.rng);
                if let Some(named) =
                    named.filter(|own| verify_basis(&own.datum, table, &own.basis).is_ok())
                {
                    return Naming { named: Some(named), over_extension: None };
                }
                naming.over_extension.get_or_insert((degree, split.datum));
            }
        }
        naming
    }
}
