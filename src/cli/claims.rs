//! Checks what an answer file says beside its vectors, once those are verified.

use crate::api::Algebra;
use crate::base::error::{Result, excerpt};
use crate::formats::Meaning;
use crate::formats::claims::{
    AnswerFile, CARTAN_MATRIX, Claim, ISOMORPHIC_TO, ISOMORPHIC_TO_MORE, MATRICES, ROOTS, TYPE,
    WEIGHTS,
};
use crate::math::field::Field;
use crate::math::linalg::Matrix;
use crate::math::roots::RootDatum;
use crate::solve::recognise::aliases;
use crate::verify::verify_weights;

/// Vectors of an algebra, and what they were verified to be.
pub struct Verified<'a> {
    pub algebra: &'a Algebra,
    pub vectors: &'a Matrix,
    pub meaning: &'a Meaning,
}

enum Verdict {
    True,
    False(String),
    Unchecked(String),
}

#[derive(Default)]
pub struct Findings {
    /// A line for each claim that is false.
    pub faults: Vec<String>,
    /// Lines that name the claims which are true, and those which were not checked.
    pub remarks: Vec<String>,
}

pub fn check_claims(file: &AnswerFile, verified: &Verified) -> Findings {
    let (mut findings, mut confirmed) = (Findings::default(), Vec::new());
    for key in [WEIGHTS, ISOMORPHIC_TO, ISOMORPHIC_TO_MORE, CARTAN_MATRIX, ROOTS, TYPE, MATRICES] {
        let Some(stated) = file.claim(key).transpose() else { continue };
        let verdict = stated.and_then(|stated| judge(file, key, &stated, verified));
        match verdict.unwrap_or_else(|cause| Verdict::Unchecked(cause.to_string())) {
            Verdict::True => confirmed.push(key),
            Verdict::False(why) => findings.faults.push(format!("`{key}` is false: {why}")),
            Verdict::Unchecked(why) => {
                findings.remarks.push(format!("not checked: `{key}` ({why})"))
            }
        }
    }
    if !confirmed.is_empty() {
        findings.remarks.insert(0, format!("also checked: {}", confirmed.join(", ")));
    }
    findings
}

fn judge(file: &AnswerFile, key: &str, stated: &Claim, verified: &Verified) -> Result<Verdict> {
    let Verified { algebra, vectors, meaning } = *verified;
    let field = algebra.field();
    Ok(match (key, meaning) {
        (MATRICES, _) => match algebra.coordinates.as_matrices(vectors) {
            None => Verdict::Unchecked("the algebra is not given by matrices".into()),
            Some(own) if own == stated.matrices(&algebra.coordinates)? => Verdict::True,
            Some(_) => Verdict::False("they are not the vectors of the basis".into()),
        },
        (TYPE, Meaning::ChevalleyBasis(datum)) => match datum.cartan_type(field.characteristic()) {
            own if own == stated.text()? => Verdict::True,
            own => Verdict::False(format!("it should be {own}")),
        },
        (WEIGHTS, Meaning::Torus) => {
            let spaces = stated.weight_spaces(&algebra.coordinates, algebra.dim())?;
            let checked = verify_weights(&algebra.table, vectors, &spaces);
            checked.map_or_else(|why| Verdict::False(why.to_string()), |()| Verdict::True)
        }
        (CARTAN_MATRIX, Meaning::ChevalleyBasis(datum)) => {
            compare(&stated.integer_rows()?, &datum.cartan_matrix())
        }
        (ROOTS, Meaning::ChevalleyBasis(datum)) => {
            compare(&stated.integer_rows()?, &datum.roots(field.characteristic()))
        }
        (ISOMORPHIC_TO, Meaning::ChevalleyBasis(datum)) => {
            let more = file.claim(ISOMORPHIC_TO_MORE)?.map(|more| more.flag()).transpose()?;
            other_names(&stated.names()?, more != Some(true), datum, field)?
        }
        (ISOMORPHIC_TO_MORE, _) => Verdict::Unchecked("toral does not count the names".into()),
        _ => Verdict::Unchecked("it belongs to another kind of answer".into()),
    })
}

fn compare(stated: &[Vec<i64>], own: &[Vec<i64>]) -> Verdict {
    match stated.iter().zip(own).position(|(stated, own)| stated != own) {
        Some(row) => Verdict::False(format!("row {} should be {:?}", row + 1, own[row])),
        None if stated.len() != own.len() => {
            Verdict::False(format!("it has {} rows, and should have {}", stated.len(), own.len()))
        }
        None => Verdict::True,
    }
}

/// A list that lacks a name is not refused, since a later toral may know more names than its writer.
fn other_names(
    stated: &[String],
    is_said_whole: bool,
    datum: &RootDatum,
    field: Field,
) -> Result<Verdict> {
    let proved: Vec<String> = aliases(datum, field).names.iter().map(ToString::to_string).collect();
    let (mut listed, mut doubt) = (Vec::new(), None);
    for name in stated {
        let name = name.parse::<RootDatum>()?.to_string();
        if !proved.contains(&name)
            && let Err(why) =
                Algebra::chevalley(&datum.to_string(), field)?.recognise_as(&name, 1)?
        {
            if why.is_proved() {
                return Ok(Verdict::False(format!("{name} is another algebra over {field}")));
            }
            doubt.get_or_insert(format!("no isomorphism to {} was found", excerpt(&name)));
        }
        listed.push(name);
    }
    let omitted = proved.iter().find(|name| is_said_whole && !listed.contains(name));
    let gap =
        omitted.map(|name| format!("its names are right, but it is not whole: it lacks {name}"));
    Ok(doubt.or(gap).map_or(Verdict::True, Verdict::Unchecked))
}
