//! Matches the direct summands of two algebras. By Krull and Schmidt, any choice among equal ones will do.

use std::cell::OnceCell;

use super::classes::{differ, differ_when_split};
use super::difference;
use super::landmarks::Landmarks;
use super::search::{Effort, search};
use crate::base::rng::Rng;
use crate::math::lie::Table;
use crate::math::linalg::Matrix;
use crate::math::roots::{Component, RootDatum};
use crate::solve::identify::{Identity, Remark};
use crate::solve::recognise::{Evidence, by_lines};
use crate::solve::search::Observer;
use crate::verify::{Section, verify_isomorphism};

/// An isomorphism, or else the proof that there is none, if there is a proof.
pub type Verdict = Result<Matrix, Option<String>>;

struct Summand<'a> {
    whole: &'a Table,
    section: &'a Section,
    remark: &'a Remark,
    landmarks: OnceCell<Landmarks>,
}

/// The images of the first algebra's basis, which are not verified.
pub fn matched(
    tables: [&Table; 2],
    sides: &[Identity; 2],
    rng: &mut Rng,
    observer: &mut dyn Observer,
) -> Verdict {
    let [own, mut others] = [0, 1].map(|side| {
        let all = sides[side].structure.summands.iter().zip(&sides[side].remarks);
        all.map(|(section, remark)| Summand {
            whole: tables[side],
            section,
            remark,
            landmarks: OnceCell::new(),
        })
        .collect::<Vec<Summand>>()
    });
    let are_indecomposable = sides.iter().all(|side| side.centroid_dim.is_some());
    let [mut sources, mut images] =
        [(); 2].map(|()| Matrix::zeros(tables[0].field(), 0, tables[0].dim()));
    for summand in &own {
        // An equal name comes first, so that no search is begun in vain.
        let equal = others.iter().position(|other| {
            summand.section.name.is_some() && other.section.name == summand.section.name
        });
        let mut proofs = Vec::new();
        let found = equal.map(|place| (place, others[place].section.basis.clone())).or_else(|| {
            let alike = others.iter().enumerate().filter(|(_, other)| other.dim() == summand.dim());
            alike.into_iter().find_map(|(place, other)| {
                match summand.compare(other, rng, observer) {
                    Ok(map) => Some((place, map.times(&other.section.basis))),
                    Err(proof) => {
                        proofs.push(proof);
                        None
                    }
                }
            })
        });
        if let Some((place, rows)) = found {
            others.remove(place);
            sources.append(&summand.section.basis);
            images.append(&rows);
        } else if let Some(proofs) = proofs.into_iter().collect::<Option<Vec<String>>>() {
            match (own.len() == 1 && others.len() == 1, proofs.into_iter().next()) {
                (true, Some(proof)) => return Err(Some(proof)),
                (_, Some(proof)) if are_indecomposable => {
                    let dim = summand.dim();
                    return Err(Some(format!(
                        "a summand of dimension {dim} in A has no match in B. Beside one there, {proof}"
                    )));
                }
                _ => {}
            }
        }
    }
    (sources.rows() == sources.columns())
        .then(|| sources.inverse())
        .flatten()
        .map(|own| own.times(&images))
        .ok_or(None)
}

impl Summand<'_> {
    fn dim(&self) -> usize {
        self.section.basis.rows()
    }

    fn landmarks(&self) -> &Landmarks {
        self.landmarks.get_or_init(|| {
            let basis = &self.section.basis;
            let project = basis.solver().solve(&Matrix::identity(basis.field(), basis.columns()));
            Landmarks::of(self.whole.section(basis, &project))
        })
    }

    /// Its one component, over its own field or else over an extension.
    fn components(&self) -> [Option<Component>; 2] {
        let only = |name: &RootDatum| {
            if let [component] = *name.components() { Some(component) } else { None }
        };
        let is_indecomposable = self.remark.centroid_degree.is_some();
        let own = self.section.name.as_ref().and_then(only).filter(|_| is_indecomposable);
        let larger = self
            .remark
            .over_extension
            .as_ref()
            .and_then(|(_, name)| only(name))
            .filter(|_| is_indecomposable);
        [own, own.or(larger)]
    }

    fn difference_of_names(&self, other: &Self) -> Option<String> {
        let field = self.whole.field();
        match (self.components(), other.components()) {
            ([Some(own), _], [Some(other), _]) => differ([own, other], field).then(|| {
                let are_forms = !differ_when_split([own, other], field)
                    && own.as_form().order != other.as_form().order;
                let part = if are_forms {
                    "how Frobenius permutes the simple roots"
                } else {
                    "their root systems, or in how those are glued"
                };
                format!("they are {own} and {other}, which differ in {part}")
            }),
            ([_, Some(own)], [_, Some(other)]) => {
                differ_when_split([own, other], field).then(|| {
                    format!(
                        "over an extension they become {} and {}, which differ",
                        own.as_form().split,
                        other.as_form().split
                    )
                })
            }
            _ => None,
        }
    }

    /// The map is on the bases of the two summands.
    fn compare(&self, other: &Self, rng: &mut Rng, observer: &mut dyn Observer) -> Verdict {
        let disproved = |proof: Option<String>| proof.map_or(Ok(()), |proof| Err(Some(proof)));
        disproved(self.difference_of_names(other))?;
        let sides = [self.landmarks(), other.landmarks()];
        let tables = sides.map(|side| &side.table);
        let mut evidence = tables.map(|table| Evidence::of(table, None));
        disproved(
            evidence[0]
                .difference(&evidence[1])
                .or_else(|| difference(sides.map(Landmarks::invariants))),
        )?;
        if let Some(map) = search(sides, Effort::Brief, rng) {
            return Ok(map);
        }
        disproved(difference(sides.map(|side| vec![side.rank_counts()])))?;
        match by_lines(tables, sides.map(Landmarks::integrable), rng, observer) {
            Ok(map) if verify_isomorphism(tables[0], tables[1], &map).is_ok() => return Ok(map),
            Ok(_) => {}
            Err([own, other]) => (evidence[0].valencies, evidence[1].valencies) = (own, other),
        }
        disproved(evidence[0].difference(&evidence[1]))?;
        search(sides, Effort::Full, rng).ok_or(None)
    }
}
