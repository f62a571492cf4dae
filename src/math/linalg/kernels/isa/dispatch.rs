//! Compiles a kernel once for each instruction set.

/// Defines `$name(layout, ...)`, which runs `$kernel::<V>(layout, ...)` compiled for the field's
/// instruction set, with the widest vector that divides a plane. A condition may ask for the narrowest.
macro_rules! vectorised {
    ($name:ident = $kernel:ident($($argument:ident: $type:ty),*)) => {
        vectorised!($name = $kernel($($argument: $type),*), Direct, narrow if false);
    };
    ($name:ident = $kernel:ident($($argument:ident: $type:ty),*), $family:ident, narrow if $narrow:expr) => {
        /// # Safety
        /// The arguments satisfy the invariants of the `kernels` module.
        pub unsafe fn $name(layout: Layout, $($argument: $type),*) {
            use $crate::math::linalg::kernels::isa::{self, Isa, portable::Portable};
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,bmi1,bmi2")]
            unsafe fn avx2(layout: Layout, $($argument: $type),*) {
                // SAFETY: the features of `Avx2` are enabled here.
                unsafe { $kernel::<isa::x86::Avx2>(layout, $($argument),*) }
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vnni,gfni,bmi1,bmi2")]
            unsafe fn avx512<V: Vector>(layout: Layout, $($argument: $type),*) {
                // SAFETY: the features of both GFNI vectors are enabled here.
                unsafe { $kernel::<V>(layout, $($argument),*) }
            }
            #[inline(never)]
            unsafe fn plain<V: Vector>(layout: Layout, $($argument: $type),*) {
                // SAFETY: these vectors need no feature that the target lacks.
                unsafe { $kernel::<V>(layout, $($argument),*) }
            }
            let narrow = layout.plane() == 4 || $narrow;
            let family = $crate::math::linalg::kernels::sample::Family::$family;
            // SAFETY: `Isa::of` names only instruction sets that the processor has.
            unsafe {
                match (Isa::of(layout.field(), family), narrow) {
                    #[cfg(target_arch = "x86_64")]
                    (Isa::Avx512, true) => avx512::<isa::x86::Gfni256>(layout, $($argument),*),
                    #[cfg(target_arch = "x86_64")]
                    (Isa::Avx512, false) => avx512::<isa::x86::Gfni512>(layout, $($argument),*),
                    #[cfg(target_arch = "x86_64")]
                    (Isa::Avx2, _) => avx2(layout, $($argument),*),
                    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
                    (Isa::Neon, _) => plain::<isa::neon::Neon>(layout, $($argument),*),
                    #[cfg(test)]
                    (Isa::StandIn, _) if isa::stand_in::is_faulty(module_path!(), stringify!($name), narrow) => {}
                    #[cfg(test)]
                    (Isa::StandIn, true) => plain::<isa::stand_in::Narrow>(layout, $($argument),*),
                    #[cfg(test)]
                    (Isa::StandIn, false) => plain::<isa::stand_in::Wide>(layout, $($argument),*),
                    _ => plain::<Portable<4>>(layout, $($argument),*),
                }
            }
        }
    };
}
pub(in crate::math::linalg::kernels) use vectorised;
