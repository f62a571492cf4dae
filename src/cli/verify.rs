//! `toral verify`.

use std::path::{Path, PathBuf};

use super::answer::witness_line;
use super::claims::{Findings, Verified, check_claims};
use super::output::{note, print};
use super::{Status, input};
use crate::api::Algebra;
use crate::base::error::{Locate, Result, bail};
use crate::base::text;
use crate::formats::claims::AnswerFile;
use crate::formats::{Meaning, Notation, parse_torus, stated_field, stated_meaning};
use crate::math::field::Field;
use crate::math::linalg::Matrix;
use crate::math::roots::RootDatum;
use crate::verify::{Mismatch, Rejection, verify, verify_basis, verify_isomorphism};

/// Check a torus, a Chevalley basis or an isomorphism, and say which property fails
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
    /// What `solve -o` or `recognise -o` wrote, or the algebra B of an isomorphism
    answer: PathBuf,
    /// What `isomorphism -o` wrote
    isomorphism: Option<PathBuf>,
    /// Read all over this field [default: the one that the answer names, or else the algebra's]
    #[arg(long, value_name = "Q")]
    field: Option<Field>,
}

pub fn run(args: Args) -> Result<Status> {
    let path = args.isomorphism.as_ref().unwrap_or(&args.answer);
    let (name, answer) = (text::name_of(path), text::read(path, text::LARGEST_TABLE)?);
    let field = args.field.or(stated_field(&answer).at(&name)?);
    let meaning = stated_meaning(&answer).at(&name)?;
    if args.isomorphism.is_some() {
        let paths = [&args.algebra, &args.answer].map(PathBuf::as_path);
        let [a, b] = input::pair(input::texts(paths)?, paths, field, note)?;
        let verdict = verify_isomorphism(&a.table, &b.table, &vectors(&answer, path, &b)?);
        let claim = format!("an isomorphism over {}", b.field());
        return say(verdict, &claim, &answer, &Verified::Isomorphism);
    }
    if matches!(meaning, Meaning::Isomorphism) {
        bail!("{name} is an isomorphism; give both of its algebras, as in `toral verify A B FILE`");
    }
    let table = text::read(&args.algebra, text::LARGEST_TABLE)?;
    let algebra = input::algebra(table, &args.algebra, field, note)?;
    let vectors = vectors(&answer, path, &algebra)?;
    algebra.within_memory(|| match meaning {
        Meaning::ChevalleyBasis(datum) => check_basis(&algebra, &datum, &vectors, &answer),
        _ => check_torus(&algebra, &vectors, &answer),
    })?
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

fn check_basis(
    algebra: &Algebra,
    datum: &RootDatum,
    basis: &Matrix,
    file: &[u8],
) -> Result<Status> {
    let verdict = verify_basis(datum, &algebra.table, basis);
    let claim = format!("a Chevalley basis of {datum} over {}", algebra.field());
    say(verdict, &claim, file, &Verified::ChevalleyBasis(datum, algebra.field()))
}

fn check_torus(algebra: &Algebra, torus: &Matrix, file: &[u8]) -> Result<Status> {
    let Err(refusal) = verify(&algebra.table, torus) else {
        let (dim, field) = (torus.rows(), algebra.field());
        let claim = format!("a split maximal toral subalgebra of dimension {dim} over {field}");
        return say(Ok(()), &claim, file, &Verified::Torus(algebra, torus));
    };
    let verdict = if matches!(refusal.why, Rejection::Undecided(_)) { "" } else { "rejected: " };
    let witness = witness_line(&Notation::new(&algebra.coordinates), &refusal);
    print(format_args!("{verdict}{}{witness}", refusal.why)).map(|()| Status::Negative)
}
