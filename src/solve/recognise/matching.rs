//! Step 3: a bijection between the lines of two frames that keeps which lines multiply to which.
//!
//! Each choice forces the images of many products, and the Weyl group gives so many bijections that
//! few choices are ever taken back.

use super::frame::{Frame, Link};
use crate::base::deadline::tick;
use crate::base::rng::Rng;

/// A search ends after this many accepted choices for each line.
const CHOICES_PER_LINE: usize = 20;
/// So many lines, the last to get an image, decide which line is next, and which images it may have.
const LATEST_LINES: usize = 48;

/// What a line shares with its image under any isomorphism of frames.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
struct Colour {
    products_in_lines: usize,
    products_in_torus: usize,
    times_a_product: usize,
    lines_of_its_weight: usize,
    has_weight_zero: bool,
}

/// A frame with what the search compares.
pub struct Pattern<'a> {
    pub frame: &'a Frame,
    classes: Vec<usize>,
    colours: Vec<Colour>,
    /// The line with which a line multiplies into H, where there is just one.
    opposites: Vec<Option<usize>>,
}

impl<'a> Pattern<'a> {
    pub fn of(frame: &'a Frame) -> Self {
        let classes = frame.weight_classes();
        let colour = |&class: &usize| Colour {
            lines_of_its_weight: classes.iter().filter(|&&other| other == class).count(),
            has_weight_zero: class == 0,
            ..Colour::default()
        };
        let mut colours: Vec<Colour> = classes.iter().map(colour).collect();
        for [a, b, c] in frame.products.iter().map(|product| product.place) {
            colours[a].products_in_lines += 1;
            colours[b].products_in_lines += 1;
            colours[c].times_a_product += 1;
        }
        let mut opposites = vec![None; frame.size()];
        for (a, b) in frame.pairs.iter().flat_map(|&[a, b]| [(a, b), (b, a)]) {
            colours[a].products_in_torus += 1;
            opposites[a] = (colours[a].products_in_torus == 1).then_some(b);
        }
        Self { frame, classes, colours, opposites }
    }

    pub fn has_colours_of(&self, other: &Self) -> bool {
        let [own, other] = [self, other].map(|pattern| {
            let mut colours = pattern.colours.clone();
            colours.sort_unstable();
            colours
        });
        own == other
    }

    fn target(&self, product: u32) -> usize {
        self.frame.products[product as usize].place[2]
    }
}

struct Matching<'a> {
    from: &'a Pattern<'a>,
    to: &'a Pattern<'a>,
    images: Vec<Option<usize>>,
    is_image: Vec<bool>,
    /// The lines with an image, in the order in which they got it.
    placed: Vec<(usize, usize)>,
    choices_left: usize,
}

/// The image of each line under a random such bijection, between frames with the same colours.
pub fn random_matching(from: &Pattern, to: &Pattern, rng: &mut Rng) -> Option<Vec<usize>> {
    let size = from.frame.size();
    let mut matching = Matching {
        from,
        to,
        images: vec![None; size],
        is_image: vec![false; size],
        placed: Vec::new(),
        choices_left: CHOICES_PER_LINE * size,
    };
    matching.extend(rng).then(|| matching.images.into_iter().flatten().collect())
}

impl Matching<'_> {
    fn extend(&mut self, rng: &mut Rng) -> bool {
        let Some(line) = self.most_constrained() else { return true };
        let mut candidates: Vec<usize> =
            (0..self.images.len()).filter(|&image| !self.is_image[image]).collect();
        let kept = self.placed.len();
        // An image that fails on the latest lines is dropped without following what it forces.
        candidates.retain(|&image| {
            self.placed.iter().rev().take(LATEST_LINES).all(|&(other, its_image)| {
                self.from.frame.link(line, other).is_zero()
                    == self.to.frame.link(image, its_image).is_zero()
            })
        });
        while !candidates.is_empty() && self.choices_left > 0 {
            let image = candidates.swap_remove(rng.below(candidates.len() as u64) as usize);
            if self.place(line, image) {
                self.choices_left -= 1;
                if self.extend(rng) {
                    return true;
                }
            }
            for (line, image) in self.placed.drain(kept..) {
                self.images[line] = None;
                self.is_image[image] = false;
            }
        }
        false
    }

    /// The line without an image that fails to commute with the most that have one.
    fn most_constrained(&self) -> Option<usize> {
        tick(self.images.len() * self.placed.len());
        let links = |&a: &usize| {
            let latest = self.placed.iter().rev().take(LATEST_LINES);
            latest.filter(|&&(b, _)| self.from.frame.link(b, a) != Link::Zero).count()
        };
        (0..self.images.len()).filter(|&a| self.images[a].is_none()).max_by_key(links)
    }

    /// Gives a line its image, with all that this forces, and says whether no conflict arose.
    fn place(&mut self, line: usize, image: usize) -> bool {
        let (from, to) = (self.from, self.to);
        let mut next = self.placed.len();
        if !self.assign(line, image) {
            return false;
        }
        while let Some(&(a, image_a)) = self.placed.get(next) {
            tick(next);
            for earlier in 0..next {
                let (b, image_b) = self.placed[earlier];
                let share_weight = from.classes[a] == from.classes[b];
                let fits = match (from.frame.link(a, b), to.frame.link(image_a, image_b)) {
                    _ if share_weight != (to.classes[image_a] == to.classes[image_b]) => false,
                    (Link::Line(own), Link::Line(other)) => {
                        self.assign(from.target(own), to.target(other))
                    }
                    (Link::Zero, Link::Zero) | (Link::Torus(_), Link::Torus(_)) => true,
                    _ => false,
                };
                if !fits {
                    return false;
                }
            }
            if let (Some(own), Some(other)) = (from.opposites[a], to.opposites[image_a])
                && !self.assign(own, other)
            {
                return false;
            }
            next += 1;
        }
        true
    }

    fn assign(&mut self, line: usize, image: usize) -> bool {
        if let Some(known) = self.images[line] {
            return known == image;
        }
        if self.is_image[image] || self.from.colours[line] != self.to.colours[image] {
            return false;
        }
        self.images[line] = Some(image);
        self.is_image[image] = true;
        self.placed.push((line, image));
        true
    }
}
