//! The x86-64 back ends. They are the only `unsafe` code that ships.
//!
//! Their types are private to this module. The only way to their instructions is an engine from
//! one of the functions here, each of which first asks the CPU.
#![allow(unsafe_code)]

mod adx;
#[cfg(feature = "ifma")]
mod ifma;

use super::{Engine, scalar::ScalarEngine};

#[cfg(not(zerofree_taint))]
cpufeatures::new!(has_adx, "bmi1", "bmi2", "adx", "avx2");
// Valgrind executes ADX instructions on any CPU, but hides the flag.
#[cfg(zerofree_taint)]
cpufeatures::new!(has_adx, "bmi1", "bmi2", "avx2");

pub(super) fn adx<const B: u64>() -> Option<&'static dyn Engine<B>> {
    has_adx::get().then_some(&ScalarEngine::<adx::Adx>::NEW)
}

#[cfg(feature = "ifma")]
pub(super) fn ifma<const B: u64>() -> Option<&'static dyn Engine<B>> {
    cpufeatures::new!(has_ifma, "avx512f", "avx512dq", "avx512vl", "avx512ifma");
    (has_adx::get() && has_ifma::get())
        .then_some(&super::vector::VectorEngine::<adx::Adx, ifma::Zmm>::NEW)
}

#[cfg(any(test, fuzzing, zerofree_probes))]
pub(super) fn probe(backend: super::Backend) -> Option<&'static dyn super::probe::Probe> {
    match backend {
        super::Backend::Adx => adx::<7>().map(|_| &ScalarEngine::<adx::Adx>::NEW as _),
        #[cfg(feature = "ifma")]
        super::Backend::Ifma => {
            ifma::<7>().map(|_| &super::vector::VectorEngine::<adx::Adx, ifma::Zmm>::NEW as _)
        }
        _ => None,
    }
}
