//! Generators of one algebra in a fixed order, with the relations that their images must satisfy.

use crate::math::field::Elem;
use crate::math::lie::Table;
use crate::math::linalg::Matrix;

/// So many linear relations in a row may say nothing new before the rest are left to the full check.
const MOST_IDLE: usize = 24;

/// Independent repeated brackets of some generators, each of which is known by how it was made.
#[derive(Clone)]
pub struct Words {
    pub basis: Matrix,
    /// The adjoint matrices of the generators.
    pub ads: Vec<Matrix>,
}

/// The bracket of an earlier generator with a word in the new one.
struct Bracket {
    generator: usize,
    word: usize,
    /// Unless it is a further word, its coefficients on the subalgebra so far and then on the words.
    relation: Option<Matrix>,
}

/// One generator, and how it enlarges the subalgebra of the earlier ones.
pub struct Stage {
    rank: usize,
    /// They are linear in the generator.
    brackets: Vec<Bracket>,
    /// For each round, the brackets that are new words.
    rounds: Vec<Vec<usize>>,
    /// The matrix of each generator so far on the words.
    actions: Vec<Matrix>,
}

impl Words {
    pub fn none(table: &Table) -> Self {
        Self { basis: Matrix::zeros(table.field(), 0, table.dim()), ads: Vec::new() }
    }

    /// Adds a generator, and then in each round the brackets that `choose` picks.
    fn with(
        &self,
        element: &Matrix,
        ad: Matrix,
        choose: &mut dyn FnMut(&Matrix, &Matrix) -> Vec<usize>,
    ) -> Self {
        let mut words = self.clone();
        words.basis.append(element);
        let mut brackets = words.basis.times(&ad);
        words.ads.push(ad);
        loop {
            let new = brackets.select_rows(&choose(&words.basis, &brackets));
            if new.rows() == 0 {
                return words;
            }
            words.basis.append(&new);
            brackets = new.row_range(0..0);
            words.ads.iter().for_each(|ad| brackets.append(&new.times(ad)));
        }
    }
}

impl Stage {
    /// The stage of an element outside the subalgebra, and the words after it.
    pub fn of(table: &Table, known: &Words, element: &Matrix) -> (Self, Words) {
        let (ad, mut rounds) = (table.ad(element), Vec::new());
        let rank = ad.independent_rows().len();
        let words = known.with(element, ad, &mut |basis, brackets| {
            let mut all = basis.clone();
            all.append(brackets);
            let new: Vec<usize> = all.independent_rows()[basis.rows()..]
                .iter()
                .map(|row| row - basis.rows())
                .collect();
            rounds.push(new.clone());
            new
        });
        let solver = words.basis.solver();
        let actions = words.ads.iter().map(|ad| solver.solve(&words.basis.times(ad))).collect();
        (Self { rank, brackets: linear_brackets(known, element), rounds, actions }, words)
    }

    /// The images of the words, if `image` extends the embedding so far.
    pub fn extended(&self, table: &Table, known: &Words, image: &Matrix) -> Option<Words> {
        let ad = Some(table.ad(image)).filter(|ad| ad.independent_rows().len() == self.rank)?;
        let mut rounds = self.rounds.iter();
        let words = known.with(image, ad, &mut |_, _| rounds.next().cloned().unwrap_or_default());
        let is_kept =
            |(ad, action): (&Matrix, &Matrix)| words.basis.times(ad) == action.times(&words.basis);
        let is_embedding = words.ads.iter().zip(&self.actions).rev().all(is_kept)
            && words.basis.independent_rows().len() == words.basis.rows();
        is_embedding.then_some(words)
    }

    /// The vectors in the span of `room` that satisfy the linear relations: one, and a basis of the
    /// differences.
    pub fn candidates(&self, known: &Words, room: &Matrix) -> Option<(Matrix, Matrix)> {
        let (field, size) = (room.field(), known.basis.rows());
        // Each solution is a multiple of the known images together with an image of each word.
        let mut multiples =
            Matrix::from_fn(field, room.rows() + 1, 1, |i, _| Elem((i == room.rows()).into()));
        let mut words = vec![room.clone()];
        words[0].append(&Matrix::zeros(field, 1, room.columns()));
        let mut idle = 0;
        for Bracket { generator, word, relation } in &self.brackets {
            let mut defect = words[*word].times(&known.ads[*generator]);
            let Some(relation) = relation else {
                words.push(defect);
                continue;
            };
            defect.subtract(&Matrix::combination(
                &relation.column_range(size..relation.columns()),
                &words,
            ));
            defect.subtract(&multiples.times(&relation.column_range(0..size).times(&known.basis)));
            idle = if defect.is_zero() { idle + 1 } else { 0 };
            if idle == MOST_IDLE {
                break;
            } else if idle == 0 {
                let solutions = defect.kernel();
                multiples =
                    Some(solutions.basis().times(&multiples)).filter(|own| !own.is_zero())?;
                words.iter_mut().for_each(|own| *own = solutions.basis().times(own));
            }
        }
        let solver = multiples.solver();
        let one = solver.solve(&Matrix::identity(field, 1)).times(&words[0]);
        Some((one, solver.kernel.basis().times(&words[0])))
    }
}

/// Spins an element under the generators, modulo their subalgebra.
fn linear_brackets(known: &Words, element: &Matrix) -> Vec<Bracket> {
    let (size, mut basis) = (known.basis.rows(), known.basis.clone());
    basis.append(element);
    let mut span = basis.clone().into_span();
    let (mut brackets, mut dependent, mut word) = (Vec::new(), element.row_range(0..0), 0);
    while size + word < basis.rows() {
        for (generator, ad) in known.ads.iter().enumerate() {
            let vector = basis.row(size + word).times(ad);
            let is_new = span.extend(vector.clone()).rows() > 0;
            if is_new { &mut basis } else { &mut dependent }.append(&vector);
            brackets.push((generator, word, is_new));
        }
        word += 1;
    }
    let relations = basis.solver().solve(&dependent);
    let mut relations = relations.row_batches(1);
    let bracket = |(generator, word, is_new): (usize, usize, bool)| Bracket {
        generator,
        word,
        relation: if is_new { None } else { relations.next() },
    };
    brackets.into_iter().map(bracket).collect()
}
