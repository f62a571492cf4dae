//! Sums over blocks of consecutive trials, which give errors by the method of batch means.
//!
//! Neighbouring trials may share a basis, and they share the state of the machine. Blocks are far
//! more nearly independent than trials are. The same block of two cells was run at the same time,
//! and in a paired experiment on the same tables, so blocks also show what two cells have in common.

pub const MOST_BLOCKS: usize = 32;

/// What some trials add up to.
#[derive(Clone, Copy, Default)]
pub struct Sums {
    pub trials: u64,
    pub successes: u64,
    /// Of first attempts.
    pub failures: u64,
    pub tries: u64,
    pub solve_ns: u64,
    /// With verification.
    pub spent_ns: u64,
}

impl Sums {
    fn include(&mut self, more: Self) {
        self.trials += more.trials;
        self.successes += more.successes;
        self.failures += more.failures;
        self.tries = self.tries.saturating_add(more.tries);
        self.solve_ns = self.solve_ns.saturating_add(more.solve_ns);
        self.spent_ns = self.spent_ns.saturating_add(more.spent_ns);
    }
}

/// The blocks do not depend on the order in which trials are added.
#[derive(Clone, Default)]
pub struct Blocks {
    /// A block has 2^shift trial numbers.
    shift: u32,
    /// Those that have trials, by rising index.
    filled: Vec<(usize, Sums)>,
}

impl Blocks {
    /// Trials count from 1.
    pub fn add(&mut self, number: u64, trial: Sums) {
        while (number - 1) >> self.shift >= MOST_BLOCKS as u64 {
            self.shift += 1;
            for (index, sums) in std::mem::take(&mut self.filled) {
                self.include(index / 2, sums);
            }
        }
        self.include(((number - 1) >> self.shift) as usize, trial);
    }

    fn include(&mut self, index: usize, more: Sums) {
        match self.filled.binary_search_by_key(&index, |block| block.0) {
            Ok(place) => self.filled[place].1.include(more),
            Err(place) => {
                self.filled.reserve_exact(1);
                self.filled.insert(place, (index, more));
            }
        }
    }

    pub fn count(&self) -> usize {
        self.filled.len()
    }

    /// What each block contributes to the error of the ratio of two sums. The squares add up to an
    /// estimate of its variance. It takes two blocks, and a denominator that is not 0.
    pub fn errors(&self, terms: fn(&Sums) -> (u64, u64)) -> [f64; MOST_BLOCKS] {
        let total = |part: &dyn Fn(&Sums) -> f64| -> f64 {
            self.filled.iter().map(|(_, sums)| part(sums)).sum()
        };
        let denominator = total(&|sums| terms(sums).1 as f64);
        let ratio = total(&|sums| terms(sums).0 as f64) / denominator;
        let trials = total(&|sums| sums.trials as f64);
        // Bessel's correction, for blocks of any sizes.
        let freedom = 1.0 - total(&|sums| (sums.trials as f64 / trials).powi(2));
        let mut errors = [0.0; MOST_BLOCKS];
        for (index, sums) in &self.filled {
            let (above, below) = terms(sums);
            errors[*index] = (above as f64 - ratio * below as f64) / denominator / freedom.sqrt();
        }
        errors
    }
}
