//! The algebras that a command is given.

use std::path::Path;
use std::time::Duration;

use crate::api::Algebra;
use crate::base::error::{Locate, Result, bail};
use crate::base::text;
use crate::formats::{Loaded, common_field, parse_algebra, parse_matrices};
use crate::math::field::Field;

#[derive(clap::Args, Clone, Copy)]
pub struct Reading {
    /// Read over this field [default: that of the files, or the smallest that holds their entries]
    #[arg(long, value_name = "Q")]
    pub field: Option<Field>,
    /// The file lists square matrices, and the algebra is the one that they generate
    #[arg(long)]
    matrices: bool,
}

impl Reading {
    pub fn over(self, field: Option<Field>) -> Self {
        Self { field, ..self }
    }

    fn parse(self, text: &[u8]) -> Result<Loaded> {
        if self.matrices {
            parse_matrices(text, self.field)
        } else {
            parse_algebra(text, self.field)
        }
    }
}

#[derive(clap::Args, Clone, Copy)]
pub struct Effort {
    /// The same seed gives the same answer
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
    /// Seconds before the search gives up: of processor time on one thread, of elapsed time on several
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Threads for a large algebra; the answer does not depend on them [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Effort {
    pub fn threads(&self) -> Option<usize> {
        self.threads.map(usize::from)
    }
}

pub fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let limit = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit.filter(|limit| !limit.is_zero()).ok_or("expected a positive number of seconds")
}

/// Reads an algebra, and notes its warnings, and which field was taken if the file does not fix one.
pub fn algebra(
    text: Vec<u8>,
    path: &Path,
    reading: Reading,
    note: impl Fn(String),
) -> Result<Algebra> {
    let loaded = reading.parse(&text).at(text::name_of(path))?;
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
    reading: Reading,
    note: impl Fn(String),
) -> Result<[Algebra; 2]> {
    let names = paths.map(text::name_of);
    let parse = |i: usize, field: Option<Field>| reading.over(field).parse(&texts[i]).at(&names[i]);
    let stated = |loaded: &Loaded| Some(loaded.table.field()).filter(|_| !loaded.field_inferred);
    // Integer entries fix no characteristic, so the other file may have to give it.
    let mut both = match (parse(0, reading.field), parse(1, reading.field)) {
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
