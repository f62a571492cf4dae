//! The structure of an algebra in words.

use crate::math::field::Field;
use crate::solve::identify::{Identity, Remark};
use crate::verify::{Section, Structure};

pub fn describe(identity: &Identity) -> String {
    let Identity { structure, remarks, are_simple, centroid_dim, .. } = identity;
    let yes = |holds: bool| if holds { "yes" } else { "no" };
    let field = structure.radical.field();
    let summands =
        structure.summands.iter().zip(remarks).map(|(own, remark)| summand(own, remark, field));
    let factors = structure
        .chief_factors
        .iter()
        .zip(are_simple)
        .map(|(own, &is_simple)| section(own, is_simple));
    let centroid = centroid_dim
        .map_or("past the limit, so a summand may split further".into(), |dim| {
            format!("dimension {dim}")
        });
    [
        format!("name: {}", name(identity)),
        format!("structure: {}", outline(structure)),
        format!("simple: {}", yes(structure.is_simple)),
        format!("solvable: {}", yes(structure.is_solvable)),
        format!("restricted: {}", yes(structure.is_restricted)),
        format!("radical: dimension {}", structure.radical.rows()),
        format!("nilradical: dimension {}", structure.nilradical.rows()),
        format!("centroid: {centroid}"),
        format!("direct summands: {}", counted(summands.collect())),
        format!("chief factors, from the bottom up: {}", counted(factors.collect())),
    ]
    .join("\n")
}

fn name(Identity { structure, has_run_out, .. }: &Identity) -> String {
    match &structure.named {
        Some(named) => named.datum.to_string(),
        None if !structure.is_restricted => {
            "none, since every algebra with a name is restricted".into()
        }
        None if *has_run_out => "not found within the time limit".into(),
        None => "not found".into(),
    }
}

fn outline(structure: &Structure) -> String {
    let (dim, radical) = (structure.radical.columns(), structure.radical.rows());
    match () {
        () if structure.is_simple => "simple".into(),
        () if structure.summands.iter().all(|own| own.is_abelian) => "abelian".into(),
        () if structure.nilradical.rows() == dim => "nilpotent".into(),
        () if radical == dim => {
            format!("solvable, with a nilradical of dimension {}", structure.nilradical.rows())
        }
        () if radical == 0 => "semisimple: its radical is 0".into(),
        () => match &structure.quotient {
            Some(named) => format!("radical of dimension {radical}; quotient {}", named.datum),
            None => {
                format!("radical of dimension {radical}; quotient of dimension {}", dim - radical)
            }
        },
    }
}

fn section(section: &Section, is_simple: bool) -> String {
    let dim = section.basis.rows();
    match &section.name {
        Some(name) => name.to_string(),
        None if section.is_abelian => format!("abelian of dimension {dim}"),
        None if is_simple => format!("simple of dimension {dim}"),
        None => format!("dimension {dim}, neither abelian nor simple"),
    }
}

fn summand(own: &Section, remark: &Remark, field: Field) -> String {
    let over =
        |degree: usize| format!("GF({}^{})", field.characteristic(), field.degree() * degree);
    let mut text = match (&own.name, remark.is_simple) {
        (None, false) => format!("one of dimension {}", own.basis.rows()),
        _ => section(own, true),
    };
    if let Some(degree) = remark.centroid_degree.filter(|&degree| degree > 1 && own.name.is_none())
    {
        text += &format!(", an algebra over {}", over(degree));
    }
    if let Some((degree, name)) = &remark.over_extension {
        text += &format!(", which becomes {name} over {}", over(*degree));
    }
    text
}

/// A list in which a run of equal items stands once.
fn counted(items: Vec<String>) -> String {
    let run = |equal: &[String]| match equal.len() {
        1 => equal[0].clone(),
        count => format!("{} ({count} times)", equal[0]),
    };
    items.chunk_by(|a, b| a == b).map(run).collect::<Vec<String>>().join("; ")
}
