//! The instruction sets, and the choice among them that is made once at run time.

pub mod vector;
#[cfg(target_arch = "x86_64")]
pub mod x86;

use std::sync::OnceLock;

use crate::error::{Result, bail, excerpt};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Isa {
    Portable,
    Avx2,
    /// AVX-512 together with GFNI.
    Avx512,
}

#[cfg(test)]
thread_local! {
    /// Lets one test compare all the supported instruction sets.
    pub static FORCED: std::cell::Cell<Option<Isa>> = const { std::cell::Cell::new(None) };
}

impl Isa {
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        }
    }

    fn is_supported(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            let avx2 = has!("avx2") && has!("bmi1") && has!("bmi2");
            match self {
                Self::Portable => true,
                Self::Avx2 => avx2,
                Self::Avx512 => {
                    avx2 && has!("avx512f") && has!("avx512bw") && has!("avx512vl") && has!("gfni")
                }
            }
        }
        #[cfg(not(target_arch = "x86_64"))]
        {
            self == Self::Portable
        }
    }

    /// What this processor can run, fastest first.
    pub fn supported() -> Vec<Self> {
        [Self::Avx512, Self::Avx2, Self::Portable]
            .into_iter()
            .filter(|isa| isa.is_supported())
            .collect()
    }

    /// The set that `TORAL_KERNEL` names, or the fastest one.
    pub fn requested() -> Result<Self> {
        let supported = Self::supported();
        let name = std::env::var_os("TORAL_KERNEL")
            .unwrap_or_default()
            .to_string_lossy()
            .trim()
            .to_lowercase();
        match supported.iter().find(|isa| name.is_empty() || isa.name() == name) {
            Some(&isa) => Ok(isa),
            None => {
                let names: Vec<&str> = supported.iter().map(|isa| isa.name()).collect();
                bail!(
                    "TORAL_KERNEL is `{}`, but this processor offers: {}",
                    excerpt(&name),
                    names.join(", ")
                )
            }
        }
    }

    /// The set in use. It is always a supported one.
    #[inline]
    pub fn active() -> Self {
        static ACTIVE: OnceLock<Isa> = OnceLock::new();
        #[cfg(test)]
        if let Some(isa) = FORCED.get() {
            return isa;
        }
        *ACTIVE.get_or_init(|| Self::requested().unwrap_or(Self::Portable))
    }

    /// Makes this thread use a supported set.
    #[cfg(test)]
    pub fn force(self) {
        assert!(self.is_supported());
        FORCED.set(Some(self));
    }
}
