//! The algebras that a command is given.

use std::path::Path;

use crate::api::Algebra;
use crate::base::error::{Locate, Result, bail};
use crate::base::text;
use crate::formats::{Loaded, common_field, parse_algebra};
use crate::math::field::Field;

#[derive(clap::Args)]
pub struct Threads {
    /// Threads for a large algebra; the answer does not depend on them [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Threads {
    pub fn number(&self) -> Option<usize> {
        self.threads.map(usize::from)
    }
}

/// Reads an algebra, and notes its warnings, and which field was taken if the file does not fix one.
pub fn algebra(
    text: Vec<u8>,
    path: &Path,
    field: Option<Field>,
    note: impl Fn(String),
) -> Result<Algebra> {
    let loaded = parse_algebra(&text, field).at(text::name_of(path))?;
    warn(path, &loaded.warnings, &note);
    if loaded.field_inferred {
        note(inferred(loaded.table.field()));
    }
    Ok(loaded.into())
}

fn inferred(field: Field) -> String {
    format!("Using {field}, the smallest field that holds the entries. --field chooses another.")
}

pub fn texts(paths: [&Path; 2]) -> Result<[Vec<u8>; 2]> {
    if paths == [Path::new("-"); 2] {
        bail!("only one of the two algebras can come from standard input");
    }
    Ok([text::read(paths[0], text::LARGEST_TABLE)?, text::read(paths[1], text::LARGEST_TABLE)?])
}

/// Reads two algebras over one field. A file that fixes no field follows the other.
pub fn pair(
    texts: [Vec<u8>; 2],
    paths: [&Path; 2],
    field: Option<Field>,
    note: impl Fn(String),
) -> Result<[Algebra; 2]> {
    let names = paths.map(text::name_of);
    let parse = |i: usize, field: Option<Field>| parse_algebra(&texts[i], field).at(&names[i]);
    let stated = |loaded: &Loaded| Some(loaded.table.field()).filter(|_| !loaded.field_inferred);
    // Integer entries fix no characteristic, so the other file may have to give it.
    let mut both = match (parse(0, field), parse(1, field)) {
        (Ok(a), Ok(b)) => [a, b],
        (Err(cause), Ok(b)) => [parse(0, Some(b.table.field())).or(Err(cause))?, b],
        (Ok(a), Err(cause)) => {
            let b = parse(1, Some(a.table.field())).or(Err(cause))?;
            [a, b]
        }
        (Err(cause), Err(_)) => return Err(cause),
    };
    let [a, b] = both.each_ref().map(|loaded| loaded.table.field());
    let is_one_prime = a.characteristic() == b.characteristic();
    let common = common_field(a, b).ok().filter(|_| is_one_prime);
    let fits = |common: &Field| both.iter().filter_map(stated).all(|own| own == *common);
    let Some(common) = common.filter(fits) else {
        let advice = if is_one_prime { "; --field reads both over one field" } else { "" };
        bail!("{} is over {a}, but {} is over {b}{advice}", names[0], names[1]);
    };
    if both.iter().all(|loaded| loaded.field_inferred) {
        note(inferred(common));
    }
    for (i, loaded) in both.iter_mut().enumerate() {
        if loaded.table.field() != common {
            *loaded = parse(i, Some(common))?;
        }
        warn(paths[i], &loaded.warnings, &note);
    }
    Ok(both.map(Algebra::from))
}

pub fn warn(path: &Path, warnings: &[String], note: impl Fn(String)) {
    for warning in warnings {
        note(format!("warning: {}: {warning}", text::name_of(path)));
    }
}
