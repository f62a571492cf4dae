//! A backtracking search for the images of generators.
//!
//! Each generator is a weight vector of a torus, inside ideals that isomorphisms keep, and so is its image.
//! The earlier images put linear conditions on it. Tori need not be conjugate, and generators differ in how
//! many images they have, so the search starts afresh many times.

use super::landmarks::Landmarks;
use super::plan::{Stage, Words};
use crate::base::rng::Rng;
use crate::base::sort::Arrange;
use crate::math::lie::{Table, weight_spaces};
use crate::math::linalg::{Matrix, Subspace};
use crate::solve::search::{Limits, Search};

/// Of so many draws for a generator, the one with the fewest images is taken.
const DRAWS: usize = 4;
/// The first start may try so many images, and each later one a tenth more.
const FIRST_TRIES: usize = 100;
/// What a start costs before its first try, in tries.
const START_TRIES: usize = 100;
/// Tori that are drawn in the second algebra for one that is like the first.
const TORI: usize = 6;

/// The work allowed, in roughly nanoseconds. It is counted, so the answer does not depend on a clock.
#[derive(Clone, Copy)]
#[repr(u64)]
pub enum Effort {
    Brief = 1 << 28,
    Full = 1 << 34,
}

struct Level {
    stage: Stage,
    /// The spaces in which the image may lie.
    rooms: Vec<Matrix>,
    /// The landmarks in which it may not.
    avoided: Vec<usize>,
}

struct Start<'a> {
    to: &'a Landmarks,
    levels: Vec<Level>,
    rng: &'a mut Rng,
}

/// The images of the first basis, for algebras whose landmarks have the same dimensions.
pub fn search([from, to]: [&Landmarks; 2], effort: Effort, rng: &mut Rng) -> Option<Matrix> {
    let mut left = (effort as u64 / try_cost(&from.table)) as usize;
    let mut tries = FIRST_TRIES;
    for number in 1.. {
        left = left.checked_sub(tries + START_TRIES)?;
        let homes = [from, to].map(|side| home_of_tori(side, effort, number));
        let Some(spaces) = gradings([&from.table, &to.table], &homes, rng) else {
            continue;
        };
        let (levels, basis) = levels([from, to], &spaces, rng);
        let mut unused = tries;
        if let Some(images) =
            (Start { to, levels, rng }).extend(0, &Words::none(&to.table), &mut unused)
        {
            return Some(basis.inverse()?.times(&images));
        }
        (left, tries) = (left + unused, tries + tries / 10);
    }
    None
}

fn try_cost(table: &Table) -> u64 {
    let (field, dim) = (table.field(), table.dim() as u64);
    let per_product = if field.characteristic() <= 3 { 1 } else { 4 } * field.degree() as u64;
    10_000 + per_product * dim * dim * (16 + dim / 4)
}

/// Where a start draws its tori. Now and then there are none, for those that are seldom conjugate.
fn home_of_tori(side: &Landmarks, effort: Effort, start: usize) -> Option<Subspace> {
    match (effort, start % 8) {
        (_, 0) => None,
        (Effort::Full, 1 | 3 | 5 | 7) => Some(side.integrable().clone()),
        _ => Some(Subspace::whole(side.table.field(), side.table.dim())),
    }
}

/// The weight spaces of a split toral subalgebra in each algebra, which have the same dimensions.
fn gradings(
    tables: [&Table; 2],
    homes: &[Option<Subspace>; 2],
    rng: &mut Rng,
) -> Option<[Vec<Subspace>; 2]> {
    let mut graded = |side: usize| {
        let table = tables[side];
        let torus = homes[side].as_ref().filter(|home| home.dim() > 0).and_then(|home| {
            let own = Rng::new(rng.word(), "gradings");
            Search::new(table, Limits::default(), own, &mut |_| {}).torus_inside(home, 0)
        });
        let spaces = torus.map(|torus| weight_spaces(table, &torus)).unwrap_or_default();
        let mut spaces: Vec<Subspace> = spaces.into_iter().map(|own| own.space).collect();
        if spaces.iter().map(Subspace::dim).sum::<usize>() < table.dim() {
            spaces = vec![Subspace::whole(table.field(), table.dim())];
        }
        spaces.arrange_by_key(Subspace::dim);
        spaces
    };
    let own = graded(0);
    let is_alike =
        |other: &Vec<Subspace>| other.iter().map(Subspace::dim).eq(own.iter().map(Subspace::dim));
    let other = (0..TORI).map(|_| graded(1)).find(is_alike)?;
    Some([own, other])
}

/// Generators of the first algebra, and the basis of their words.
fn levels(
    [from, to]: [&Landmarks; 2],
    [own, others]: &[Vec<Subspace>; 2],
    rng: &mut Rng,
) -> (Vec<Level>, Matrix) {
    let (mut levels, mut words) = (Vec::new(), Words::none(&from.table));
    let mut span = Subspace::zero(from.table.field(), from.table.dim());
    while !span.is_whole() {
        let mut draws = Vec::new();
        while draws.len() < DRAWS {
            let space = &own[rng.below(own.len() as u64) as usize];
            let ideal = from.ideals.get(rng.below(2 * from.ideals.len() as u64) as usize);
            let element = ideal
                .map_or(space.clone(), |ideal| space.intersection(ideal))
                .basis()
                .random_combinations(1, rng);
            if span.contains(&element) {
                continue;
            }
            let (inside, avoided): (Vec<usize>, Vec<usize>) =
                (0..from.ideals.len()).partition(|&i| from.ideals[i].contains(&element));
            let room = |side: &Landmarks, space: &Subspace| {
                inside.iter().fold(space.clone(), |room, &i| room.intersection(&side.ideals[i]))
            };
            let (stage, next) = Stage::of(&from.table, &words, &element);
            let own_room = room(from, space);
            let freedom = stage
                .candidates(&words, own_room.basis())
                .map_or(0, |(_, differences)| differences.rows());
            // An element of the derived algebra is seldom needed where that is a proper ideal.
            let is_spare =
                !from.derived().is_whole() && span_with(&span, from.derived()).contains(&element);
            draws.push((
                (is_spare, freedom),
                stage,
                next,
                space.dim(),
                own_room.dim(),
                inside,
                avoided,
            ));
        }
        draws.arrange_by_key(|draw| draw.0);
        let (_, stage, next, space_dim, room_dim, inside, avoided) = draws.swap_remove(0);
        let room = |space: &Subspace| {
            inside.iter().fold(space.clone(), |room, &i| room.intersection(&to.ideals[i]))
        };
        let rooms = others
            .iter()
            .filter(|space| space.dim() == space_dim)
            .map(room)
            .filter(|room| room.dim() == room_dim);
        levels.push(Level {
            stage,
            rooms: rooms.map(|room| room.basis().clone()).collect(),
            avoided,
        });
        (span, words) = (next.basis.clone().into_span(), next);
    }
    (levels, words.basis)
}

fn span_with(span: &Subspace, other: &Subspace) -> Subspace {
    let mut sum = span.clone();
    sum.extend(other.basis().clone());
    sum
}

impl Start<'_> {
    /// The images of all the words, if those of the first generators extend. Each try uses up one of `tries`.
    fn extend(&mut self, depth: usize, known: &Words, tries: &mut usize) -> Option<Matrix> {
        let Some(level) = self.levels.get(depth) else { return Some(known.basis.clone()) };
        *tries = tries.saturating_sub(level.rooms.len() / 4);
        let affine = level.rooms.iter().filter_map(|room| level.stage.candidates(known, room));
        let mut spaces: Vec<Affine> =
            affine.map(|(one, differences)| Affine::new(one, differences)).collect();
        while *tries > 0 && !spaces.is_empty() {
            let place = self.rng.below(spaces.len() as u64) as usize;
            let Some(image) = spaces[place].next(self.rng) else {
                spaces.swap_remove(place);
                continue;
            };
            *tries -= 1;
            let level = &self.levels[depth];
            if level.avoided.iter().any(|&i| self.to.ideals[i].contains(&image)) {
                continue;
            }
            let Some(words) = level.stage.extended(&self.to.table, known, &image) else { continue };
            // One image may not use up all that is left, since it may be a dead end.
            let share = *tries - *tries / 3;
            let mut unused = share;
            let found = self.extend(depth + 1, &words, &mut unused);
            *tries -= share - unused;
            if found.is_some() {
                return found;
            }
        }
        None
    }
}

/// The vectors of an affine space in random order. Those of a large one are drawn without end.
struct Affine {
    one: Matrix,
    differences: Matrix,
    left: Option<Vec<u64>>,
}

impl Affine {
    const MOST_LISTED: u64 = 1024;

    fn new(one: Matrix, differences: Matrix) -> Self {
        let size = one.field().order().checked_pow(differences.rows() as u32);
        Self {
            left: size.filter(|&size| size <= Self::MOST_LISTED).map(|size| (0..size).collect()),
            one,
            differences,
        }
    }

    fn next(&mut self, rng: &mut Rng) -> Option<Matrix> {
        let (field, dim) = (self.one.field(), self.differences.rows());
        let coefficients = match &mut self.left {
            Some(left) if left.is_empty() => return None,
            Some(left) => Matrix::numbered(
                field,
                dim,
                &[left.swap_remove(rng.below(left.len() as u64) as usize)],
            ),
            None => Matrix::random(field, 1, dim, rng),
        };
        let mut vector = self.one.clone();
        vector.add_product(&coefficients, &self.differences);
        Some(vector)
    }
}
