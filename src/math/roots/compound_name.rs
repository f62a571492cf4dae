//! The names of glued sums and of forms, such as `(A1+A1)[GF(2):h1+h2=0,a1+a2=0]` and `Res2(2A3sc)`.

use std::fmt;

use super::form::Form;
use super::gluing::{Gluing, Relations, System, echelon, node_count};
use super::name::{Misnamed, component, isogeny_types, partial_name};
use super::{Component, MAX_DIM};
use crate::base::error::Error;
use crate::math::field::Field;
use crate::math::linalg::Matrix;

type Parsed<T> = Result<T, Misnamed>;

/// The letters of the simple coroots and of the simple roots.
const LETTERS: [char; 2] = ['h', 'a'];
/// No field has an extension of a higher degree within the limits.
const HIGHEST_DEGREE: usize = 63;
const DEEPEST_NESTING: usize = 8;

const GLUED_FORM: &str = "write a glued sum as (A1+A1)[GF(2):h1+h2=0,a1+a2=0]";
const TWISTED_FORMS: &str = "the twisted forms are 2An from n = 2, 2GLn from n = 3, 2Dn, 3D4 and 2E6, \
    each with an isogeny type that the symmetry keeps, such as 2A3sc, 2D4(1) or 3D4simple";

fn unknown(cause: impl fmt::Display) -> Misnamed {
    Misnamed::Unknown(cause.to_string())
}

/// The components of a compact name.
pub fn components(name: &str, nesting: usize) -> Parsed<Vec<Component>> {
    let mut depth = 0;
    let is_outer_plus = |c: char| {
        depth += i64::from("([".contains(c)) - i64::from(")]".contains(c));
        c == '+' && depth == 0
    };
    let mut all = Vec::new();
    for term in name.split(is_outer_plus) {
        match term.strip_prefix("res") {
            Some(rest) if nesting < DEEPEST_NESTING => all.extend(restriction(rest, nesting)?),
            _ => all.push(absolute(term)?),
        }
    }
    Ok(all)
}

fn restriction(rest: &str, nesting: usize) -> Parsed<Vec<Component>> {
    let parts = rest.strip_suffix(')').and_then(|rest| rest.split_once('('));
    let Some((Ok(degree @ 1..), inner)) = parts.map(|(degree, inner)| (degree.parse(), inner))
    else {
        return Err(unknown("write a restriction of scalars as Res2(G2)"));
    };
    let all: Vec<Component> =
        components(inner, nesting + 1)?.iter().map(|own| own.restricted(degree)).collect();
    if all.iter().any(|own| own.as_form().degree > HIGHEST_DEGREE) {
        return Err(unknown(format_args!("the degree is past the limit of {HIGHEST_DEGREE}")));
    }
    Ok(all)
}

fn absolute(term: &str) -> Parsed<Component> {
    let split = |name: &str| name.strip_prefix('(').map_or_else(|| component(name), glued);
    match term.split_at_checked(1) {
        Some((order @ ("2" | "3"), rest)) => {
            let split = split(rest)?;
            let dim = Some(split.dim(0)).filter(|&dim| dim > MAX_DIM);
            dim.map_or(Ok(()), |dim| Err(Misnamed::TooLarge(Some(dim))))?;
            split.twisted(if order == "2" { 2 } else { 3 }).ok_or_else(|| unknown(TWISTED_FORMS))
        }
        _ => split(term),
    }
}

fn glued(text: &str) -> Parsed<Component> {
    let parts = text.strip_suffix(']').and_then(|text| text.split_once(")["));
    let (kind, rest) = parts.ok_or_else(|| unknown(GLUED_FORM))?;
    let (field, equations) = rest.split_once(':').unwrap_or((rest, ""));
    let field: Field = field.parse().map_err(|cause: Error| unknown(cause))?;
    let (systems, torus) = cartan_type(kind)?;
    let nodes = node_count(&systems);
    let mut sides = [(); 2].map(|()| Matrix::zeros(field, 0, nodes));
    for equation in equations.split(',').filter(|equation| !equation.is_empty()) {
        let (side, row) = relation(equation, field, nodes).ok_or_else(|| {
            unknown(format_args!(
                "a relation is a sum of multiples of h1 to h{nodes}, or of a1 to a{nodes}, as in h1+2h2=0, \
                 with coefficients below {}",
                field.order()
            ))
        })?;
        sides[side].append(&row);
    }
    let [coroots, roots] = sides.map(echelon);
    Relations { systems, coroots, roots }
        .component((torus > 0).then_some(nodes + torus))
        .map_err(unknown)
}

/// The root systems, and the rank of the torus beside them.
fn cartan_type(text: &str) -> Parsed<(Vec<System>, usize)> {
    let (mut systems, mut torus, mut dim) = (Vec::new(), 0, 0);
    for term in text.split('+') {
        if let Some((family, Some(rank), "")) = partial_name(term) {
            dim += isogeny_types(family, rank, "")?[0].dim();
            systems.push((family, rank));
        } else if let Ok(Component::Torus(rank)) = component(term) {
            (torus, dim) = (torus + rank, dim + rank);
        } else {
            return Err(unknown(GLUED_FORM));
        }
        if dim > MAX_DIM {
            return Err(Misnamed::TooLarge(None));
        }
    }
    if systems.is_empty() { Err(unknown(GLUED_FORM)) } else { Ok((systems, torus)) }
}

/// The place in [`LETTERS`] of an equation's letter, and its coefficients.
fn relation(equation: &str, field: Field, nodes: usize) -> Option<(usize, Matrix)> {
    let side = LETTERS.iter().position(|&letter| equation.contains(letter))?;
    let mut row = Matrix::zeros(field, 1, nodes);
    for term in equation.strip_suffix("=0")?.split('+') {
        let (coefficient, node) = term.split_once(LETTERS[side])?;
        let code = if coefficient.is_empty() { 1 } else { coefficient.parse().ok()? };
        let node: usize = node.parse().ok().filter(|node| (1..=nodes).contains(node))?;
        row.add_to_entry(0, node - 1, field.element((code < field.order()).then_some(code)?));
    }
    Some((side, row))
}

pub fn written_type(systems: &[System], torus_dim: usize) -> String {
    let mut terms: Vec<String> =
        systems.iter().map(|(family, rank)| format!("{family:?}{rank}")).collect();
    let beyond = torus_dim.saturating_sub(node_count(systems));
    terms.extend((beyond > 0).then(|| format!("T{beyond}")));
    terms.join("+")
}

impl fmt::Display for Gluing {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "({})[GF({})",
            written_type(&self.systems, self.torus_dim),
            self.field().order()
        )?;
        let mut separator = ":";
        for (letter, relations) in LETTERS.iter().zip(&self.relations) {
            for codes in relations {
                for (node, &code) in (1..).zip(codes).filter(|(_, code)| **code > 0) {
                    let coefficient = if code == 1 { String::new() } else { code.to_string() };
                    write!(out, "{separator}{coefficient}{letter}{node}")?;
                    separator = "+";
                }
                write!(out, "=0")?;
                separator = ",";
            }
        }
        write!(out, "]")
    }
}

impl fmt::Display for Form {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { degree, order, split } = self;
        let absolute = if *order > 1 { format!("{order}{split}") } else { split.to_string() };
        if *degree > 1 { write!(out, "Res{degree}({absolute})") } else { write!(out, "{absolute}") }
    }
}
