//! The instruction set of each field. It is fixed before the field's first kernel runs, and only
//! once it has given the results of the portable kernels there.

use std::cell::Cell;
use std::io::{self, Write};
use std::sync::atomic::{AtomicU8, Ordering};

use super::Isa;
use crate::math::field::Field;
use crate::math::linalg::kernels::sample::Family;

/// The sets that can be chosen, by their codes from 1.
const CHOICES: [Isa; 4] = [Isa::Portable, Isa::Avx2, Isa::Avx512, Isa::Neon];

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

/// The code of the set that is chosen, or 0.
#[inline]
fn slot(field: Field, family: Family) -> &'static AtomicU8 {
    &field.kernel_choices()[family as usize]
}

impl Isa {
    /// The set in use over `field`. It is always a supported one.
    #[inline]
    pub(in crate::math::linalg::kernels) fn of(field: Field, family: Family) -> Self {
        #[cfg(test)]
        if let Some(isa) = FORCED.get() {
            return isa;
        }
        match slot(field, family).load(Ordering::Relaxed) {
            0 => Self::choose(field, family),
            code => CHOICES[usize::from(code - 1) % CHOICES.len()],
        }
    }

    /// The sets of all the kernels over `field`, which are checked now if they were not before.
    pub fn all_over(field: Field) -> impl Iterator<Item = Self> {
        // GF(p^k) has the kernels of GF(p), for p >= 5.
        let field = if field.characteristic() >= 5 { field.prime_field() } else { field };
        Family::all_over(field).map(move |family| Self::of(field, family))
    }

    /// Threads that come here together all check, and then all take the first one's choice.
    #[cold]
    fn choose(field: Field, family: Family) -> Self {
        if let Some(isa) = FORCED.get() {
            return isa;
        }
        let wanted = Self::requested().unwrap_or(Self::Portable);
        let chosen = wanted.or_portable_over(field, family);
        let code = 1 + CHOICES.iter().position(|&isa| isa == chosen).unwrap_or(0) as u8;
        let stored =
            slot(field, family).compare_exchange(0, code, Ordering::Relaxed, Ordering::Relaxed);
        if stored.is_ok() && chosen != wanted {
            let name = wanted.name();
            writeln!(
                io::stderr(),
                "warning: the {name} kernels gave a wrong result over {field}, so the portable ones are used there. TORAL_KERNEL chooses others."
            )
            .ok();
        }
        Self::of(field, family)
    }

    /// This set, unless it differs from the portable one on a sample of the family's work.
    pub(in crate::math::linalg::kernels) fn or_portable_over(
        self,
        field: Field,
        family: Family,
    ) -> Self {
        let results = |isa: Self| {
            assert!(isa.is_supported());
            let _forcing = Forcing(FORCED.replace(Some(isa)));
            family.sample_results(field)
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
