//! The instruction sets, and the choice among them that is made at run time.

mod choice;
pub mod dispatch;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
pub mod neon;
pub mod portable;
#[cfg(test)]
pub mod stand_in;
pub mod vector;
#[cfg(target_arch = "x86_64")]
pub mod x86;

use crate::base::error::{Result, bail, excerpt};
use vector::MapForm;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Isa {
    Portable,
    Avx2,
    /// AVX-512 together with GFNI and VNNI.
    Avx512,
    Neon,
    /// Portable code in the two shapes of AVX-512, to test its paths on any processor.
    #[cfg(test)]
    StandIn,
}

impl Isa {
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Neon => "neon",
            #[cfg(test)]
            Self::StandIn => "stand-in",
        }
    }

    fn is_supported(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        use std::arch::is_x86_feature_detected as has;
        match self {
            Self::Portable => true,
            #[cfg(test)]
            Self::StandIn => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => has!("avx2") && has!("bmi1") && has!("bmi2"),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => {
                let base = has!("avx512f") && has!("avx512bw") && has!("avx512vl");
                Self::Avx2.is_supported() && base && has!("gfni") && has!("avx512vnni")
            }
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon => std::arch::is_aarch64_feature_detected!("neon"),
            _ => false,
        }
    }

    /// How the vectors of this set store a byte map.
    pub(in crate::math::linalg::kernels) fn map_form(self) -> MapForm {
        match self {
            Self::Avx512 => MapForm::Affine,
            #[cfg(test)]
            Self::StandIn => MapForm::Affine,
            Self::Avx2 | Self::Neon => MapForm::Nibbles,
            Self::Portable => MapForm::Images,
        }
    }

    /// What this processor can run, fastest first.
    pub fn supported() -> Vec<Self> {
        [Self::Avx512, Self::Avx2, Self::Neon, Self::Portable]
            .into_iter()
            .filter(|isa| isa.is_supported())
            .collect()
    }

    /// [`Self::supported`], and on x86-64 the stand-in for AVX-512.
    #[cfg(test)]
    pub fn tested() -> Vec<Self> {
        let stand_in = cfg!(target_arch = "x86_64").then_some(Self::StandIn);
        Self::supported().into_iter().chain(stand_in).collect()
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
}
