//! `toral verify`.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use super::answer::witness_line;
use super::claims::{Findings, Verified, check_claims};
use super::output::{note, print};
use super::{Status, input};
use crate::api::Algebra;
use crate::base::error::{Locate, Result, bail};
use crate::base::rng::Rng;
use crate::base::text;
use crate::formats::claims::AnswerFile;
use crate::formats::{
    CENTROID_DIM, Meaning, Notation, parse_structure, parse_torus, stated_field, stated_meaning,
};
use crate::math::linalg::Matrix;
use crate::math::roots::RootDatum;
use crate::solve::identify::{Piece, centroid_dim, pieces};
use crate::verify::{
    Mismatch, Rejection, verify, verify_basis, verify_isomorphism, verify_structure,
};

/// Check a torus, a Chevalley basis, a structure or an isomorphism, and say which property fails
#[derive(clap::Args)]
#[command(override_usage = "toral verify [OPTIONS] <ALGEBRA> <ANSWER>
       toral verify [OPTIONS] <A> <B> <ISOMORPHISM>")]
#[command(after_help = "Examples:
  toral verify algebra.json torus.json
  toral verify algebra.json basis.json
  toral verify a.json b.json map.json")]
pub struct Args {
    /// A JSON, GAP, Magma or Sage table, or - for standard input
    algebra: PathBuf,
    /// What `solve`, `recognise` or `identify` wrote with -o, or the algebra B of an isomorphism
    answer: PathBuf,
    /// What `isomorphism -o` wrote
    isomorphism: Option<PathBuf>,
    #[command(flatten)]
    reading: input::Reading,
}

pub fn run(args: Args) -> Result<Status> {
    let path = args.isomorphism.as_ref().unwrap_or(&args.answer);
    let (name, answer) = (text::name_of(path), text::read(path, text::LARGEST_TABLE)?);
    let reading = args.reading.over(args.reading.field.or(stated_field(&answer).at(&name)?));
    let meaning = stated_meaning(&answer).at(&name)?;
    if args.isomorphism.is_some() {
        let paths = [&args.algebra, &args.answer].map(PathBuf::as_path);
        let [a, b] = input::pair(input::texts(paths)?, paths, reading, note)?;
        let images = vectors(&answer, path, &b)?;
        let verdict = verify_isomorphism(&a.table, &b.table, &images);
        let claim = format!("an isomorphism over {}", b.field());
        return say(
            verdict,
            &claim,
            &answer,
            &Verified { algebra: &b, vectors: &images, meaning: &Meaning::Isomorphism },
        );
    }
    if matches!(meaning, Meaning::Isomorphism) {
        bail!("{name} is an isomorphism; give both of its algebras, as in `toral verify A B FILE`");
    }
    let table = text::read(&args.algebra, text::LARGEST_TABLE)?;
    let algebra = input::algebra(table, &args.algebra, reading, note)?;
    if matches!(meaning, Meaning::Structure) {
        return algebra.within_memory(|| check_structure(&algebra, &answer, &name))?;
    }
    let verified = Verified {
        algebra: &algebra,
        vectors: &vectors(&answer, path, &algebra)?,
        meaning: &meaning,
    };
    algebra.within_memory(|| match &meaning {
        Meaning::ChevalleyBasis(datum) => check_basis(&verified, datum, &answer),
        _ => check_torus(&verified, &answer),
    })?
}

fn check_structure(algebra: &Algebra, text: &[u8], name: &str) -> Result<Status> {
    let file = AnswerFile::parse(text).at(name)?;
    let stated = parse_structure(&file, &algebra.coordinates, algebra.dim()).at(name)?;
    let rejected =
        |why: &dyn Display| print(format_args!("rejected: {why}")).map(|()| Status::Negative);
    if let Err(flaw) = verify_structure(&algebra.table, &stated) {
        return rejected(&flaw);
    }
    let mut lines =
        vec![format!("verified: each ideal, name and chief factor over {}", algebra.field())];
    if let Some(Ok(dim)) = file.claim(CENTROID_DIM)?.map(|own| own.integer()) {
        let sizes: Vec<_> =
            pieces(&algebra.table, &mut Rng::new(0, "verify")).iter().map(Piece::sizes).collect();
        match centroid_dim(&sizes) {
            None => lines.push("not checked: the centroid, which is past the limit".into()),
            Some(own) if own as i128 != dim => {
                return rejected(&format_args!("the centroid has dimension {own}"));
            }
            Some(_) if sizes.len() > stated.summands.len() => {
                return rejected(&"a summand splits further");
            }
            Some(_) => {
                lines.push("also checked: the centroid, and that no summand splits further".into())
            }
        }
    }
    lines.extend(
        algebra
            .coordinates
            .matrices
            .as_ref()
            .map(|_| "not checked: the matrices beside the bases".into()),
    );
    print(lines.join("\n")).map(|()| Status::Done)
}

fn vectors(answer: &[u8], path: &Path, algebra: &Algebra) -> Result<Matrix> {
    let (vectors, warnings) =
        parse_torus(answer, &algebra.coordinates, algebra.dim()).at(text::name_of(path))?;
    input::warn(path, &warnings, note);
    Ok(vectors)
}

/// `file` is the text of the answer.
fn say(
    verdict: std::result::Result<(), Mismatch>,
    claim: &str,
    file: &[u8],
    verified: &Verified,
) -> Result<Status> {
    if let Err(why) = verdict {
        return print(format_args!("rejected as {claim}: {why}")).map(|()| Status::Negative);
    }
    let Findings { faults, remarks } = check_claims(&AnswerFile::parse(file)?, verified);
    let (first, status) = match faults.is_empty() {
        true => (format!("verified: {claim}"), Status::Done),
        false => (format!("rejected: the vectors are {claim}, but"), Status::Negative),
    };
    print([vec![first], faults, remarks].concat().join("\n")).map(|()| status)
}

fn check_basis(verified: &Verified, datum: &RootDatum, file: &[u8]) -> Result<Status> {
    let Verified { algebra, vectors, .. } = verified;
    algebra.require_split(datum)?;
    let claim = format!("a Chevalley basis of {datum} over {}", algebra.field());
    say(verify_basis(datum, &algebra.table, vectors), &claim, file, verified)
}

fn check_torus(verified: &Verified, file: &[u8]) -> Result<Status> {
    let Verified { algebra, vectors: torus, .. } = verified;
    let Err(refusal) = verify(&algebra.table, torus) else {
        let (dim, field) = (torus.rows(), algebra.field());
        let claim = format!("a split maximal toral subalgebra of dimension {dim} over {field}");
        return say(Ok(()), &claim, file, verified);
    };
    let verdict = if matches!(refusal.why, Rejection::Undecided(_)) { "" } else { "rejected: " };
    let witness = witness_line(&Notation::new(&algebra.coordinates), &refusal);
    print(format_args!("{verdict}{}{witness}", refusal.why)).map(|()| Status::Negative)
}
