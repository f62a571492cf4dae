//! `toral init`.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::Status;
use super::output::print;
use crate::base::error::{Locate, Result, bail, excerpt};
use crate::harness::store::replace_file;

const SHIPPED: [(&str, &str); 14] = [
    ("quick.toml", include_str!("../../configs/quick.toml")),
    ("char2.toml", include_str!("../../configs/char2.toml")),
    ("char3.toml", include_str!("../../configs/char3.toml")),
    ("full.toml", include_str!("../../configs/full.toml")),
    ("growth.toml", include_str!("../../configs/growth.toml")),
    ("failure.toml", include_str!("../../configs/failure.toml")),
    ("compare.toml", include_str!("../../configs/compare.toml")),
    ("replication.toml", include_str!("../../configs/replication.toml")),
    ("rivals.toml", include_str!("../../configs/rivals.toml")),
    ("reliability.toml", include_str!("../../configs/reliability.toml")),
    ("recognise.toml", include_str!("../../configs/recognise.toml")),
    ("recognise-full.toml", include_str!("../../configs/recognise-full.toml")),
    ("twist.toml", include_str!("../../configs/twist.toml")),
    ("slurm.sh", include_str!("../../scripts/slurm.sh")),
];

/// Write a commented starter config, any shipped config, or the Slurm script
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  toral init\n  toral init char2 -o mine.toml\n  toral init slurm"
)]
pub struct Args {
    /// quick, char2, char3, full, growth, failure, compare, replication, rivals, reliability, recognise, recognise-full, twist or slurm
    #[arg(default_value = "quick")]
    name: String,
    /// The file to write, or - for standard output [default: the shipped file's name]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<Status> {
    let stem = |file: &str| file.split('.').next().unwrap_or_default().trim().to_lowercase();
    let Some((file, text)) = SHIPPED.into_iter().find(|(file, _)| stem(file) == stem(&args.name))
    else {
        let names = SHIPPED.map(|(file, _)| stem(file)).join(", ");
        bail!(
            "nothing called `{}` is shipped; choose from {names}, and name your file with -o",
            excerpt(&args.name)
        );
    };
    let path = args.output.unwrap_or(file.into());
    if path == Path::new("-") {
        return print(text.trim_end()).map(|()| Status::Done);
    }
    match File::create_new(&path) {
        Err(fault) if fault.kind() == ErrorKind::AlreadyExists => {
            bail!("{} already exists; name another file with -o", path.display())
        }
        claimed => drop(claimed.in_file(&path)?),
    }
    let written = replace_file(&path, |out| out.write_all(text.as_bytes()));
    written.inspect_err(|_| drop(fs::remove_file(&path)))?;
    print(format_args!("Wrote {}. Its first lines say how to run it.", path.display()))
        .map(|()| Status::Done)
}
