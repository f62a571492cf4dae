//! The instruction set of each field. It is fixed before the field's first kernel runs, and only
//! once it has given the results of the portable kernels there.

use std::cell::Cell;
use std::io::{self, Write};
use std::sync::atomic::{AtomicU8, Ordering};

use super::Isa;
use crate::math::field::Field;
use crate::math::linalg::kernels::sample::sample_results;

/// The sets that can be chosen, by their codes from 1.
const CHOICES: [Isa; 4] = [Isa::Portable, Isa::Avx2, Isa::Avx512, Isa::Neon];
/// The code for each characteristic and degree, or 0.
static CHOSEN: [[AtomicU8; 64]; 256] = [const { [const { AtomicU8::new(0) }; 64] }; 256];

thread_local! {
    /// The set that is being checked, or that a test asks for.
    static FORCED: Cell<Option<Isa>> = const { Cell::new(None) };
}

/// Puts back what was forced before, even if a deadline ends the check.
struct Forcing(Option<Isa>);

impl Drop for Forcing {
    fn drop(&mut self) {
        FORCED.set(self.0);
    }
}

fn slot(field: Field) -> &'static AtomicU8 {
    &CHOSEN[field.characteristic() as usize][field.degree()]
}

impl Isa {
    /// The set in use over `field`. It is always a supported one.
    #[inline]
    pub fn of(field: Field) -> Self {
        #[cfg(test)]
        if let Some(isa) = FORCED.get() {
            return isa;
        }
        match slot(field).load(Ordering::Relaxed) {
            0 => Self::choose(field),
            code => CHOICES[usize::from(code - 1) % CHOICES.len()],
        }
    }

    /// Threads that come here together all check, and then all take the first one's choice.
    #[cold]
    fn choose(field: Field) -> Self {
        if let Some(isa) = FORCED.get() {
            return isa;
        }
        let wanted = Self::requested().unwrap_or(Self::Portable);
        let chosen = wanted.or_portable_over(field);
        let code = 1 + CHOICES.iter().position(|&isa| isa == chosen).unwrap_or(0) as u8;
        let stored = slot(field).compare_exchange(0, code, Ordering::Relaxed, Ordering::Relaxed);
        if stored.is_ok() && chosen != wanted {
            let name = wanted.name();
            writeln!(
                io::stderr(),
                "warning: the {name} kernels gave a wrong result over {field}, so the portable ones are used there. TORAL_KERNEL chooses others."
            )
            .ok();
        }
        Self::of(field)
    }

    /// This set, unless it differs from the portable one on a sample of every kernel's work.
    pub(in crate::math::linalg::kernels) fn or_portable_over(self, field: Field) -> Self {
        let results = |isa: Self| {
            assert!(isa.is_supported());
            let _forcing = Forcing(FORCED.replace(Some(isa)));
            sample_results(field)
        };
        let agrees = self == Self::Portable || results(self) == results(Self::Portable);
        if agrees { self } else { Self::Portable }
    }

    /// Makes this thread use a supported set.
    #[cfg(test)]
    pub fn force(self) {
        assert!(self.is_supported());
        FORCED.set(Some(self));
    }
}
