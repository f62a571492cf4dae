//! Turns figures into files on several threads, since a PNG takes longer than a small experiment.

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;

use super::{Figure, FigureFormat};
use crate::base::deadline;
use crate::base::error::Result;
use crate::base::system::{MIB, granted_cores, memory};

/// The largest picture, and the thread that draws it.
const BYTES_PER_THREAD: u64 = 128 * MIB + memory::THREAD_ADDRESSES;
/// Few enough that Ctrl-C is soon heard, and that the files need little memory.
const FIGURES_PER_THREAD: usize = 8;

/// A figure in each of [`FigureFormat::ALL`].
type Files = [Result<Vec<u8>>; FigureFormat::ALL.len()];

fn encode((_, figure): &(String, Figure)) -> Files {
    FigureFormat::ALL.map(|format| figure.encode(format))
}

/// Gives `take` the name and the files of each figure, in order.
pub fn encode_each(
    figures: &[(String, Figure)],
    most_threads: usize,
    take: &mut dyn FnMut(&str, Files),
) {
    let affordable = (memory::available() / BYTES_PER_THREAD) as usize;
    let threads = most_threads.min(granted_cores()).min(affordable).min(figures.len()).max(1);
    let pool = (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build().ok());
    let pool = pool.flatten();
    for batch in figures.chunks(threads * FIGURES_PER_THREAD) {
        deadline::check();
        let files: Vec<Files> = match &pool {
            Some(pool) => pool.install(|| batch.par_iter().map(encode).collect()),
            None => batch.iter().map(encode).collect(),
        };
        batch.iter().zip(files).for_each(|((name, _), files)| take(name, files));
    }
}
