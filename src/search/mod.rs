//! Searches for a split maximal toral subalgebra. A search sees only the field and the table.

mod algorithm;
mod find_split_element;
mod observer;
mod paper;
mod paper_char2;
mod paper_odd;
mod screen;
mod state;
#[cfg(test)]
mod tests;
mod walk;
mod walk_pins;
mod walk_torus;

pub use algorithm::{Algorithm, Limits, search};
pub use find_split_element::candidate;
pub use observer::{Case, CaseSet, Failure, Observer, Step};

/// A line may begin with `mod file;`, so that one line adds an algorithm.
macro_rules! register {
    ($($(#[$condition:meta])? $(mod $file:ident;)? $name:literal => $attempt:path,)*) => {
        $($(mod $file;)?)*
        const ALGORITHMS: &[Algorithm] = &[$($(#[$condition])? Algorithm::new($name, $attempt),)*];
    };
}

// The first is the default of configs, and the second that of `solve`.
register! {
    "paper" => paper::repaired,
    "walk" => walk::attempt,
    "paper-plain" => paper::plain,
    #[cfg(test)] "panics" => tests::panic_half_the_time,
}
