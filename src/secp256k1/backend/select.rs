//! The choice of a back end.

use super::{
    Engine,
    plain::PlainEngine,
    scalar::{Portable, ScalarEngine},
};
use crate::secp256k1::Error;
use core::{
    fmt,
    sync::atomic::{AtomicU8, Ordering},
};

/// The code that does the arithmetic of [`mul`](crate::mul), the fixed-base tables and the signers.
/// All back ends give the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// The plain [`ladder`](crate::ladder()) on k256's arithmetic, for targets that are not 64-bit.
    Plain,
    /// Plain Rust on 64-bit words.
    Portable,
    /// x86-64 with BMI1, BMI2, ADX and AVX2. It needs the feature `adx`.
    Adx,
    /// x86-64 with those and AVX-512 F, DQ, VL and IFMA. It needs the feature `ifma`.
    Ifma,
}

/// Slowest first.
const BACKENDS: [Backend; 4] = [
    Backend::Plain,
    Backend::Portable,
    Backend::Adx,
    Backend::Ifma,
];

/// The place in [`BACKENDS`] where the search for an available back end starts.
static CEILING: AtomicU8 = AtomicU8::new(BACKENDS.len() as u8 - 1);

impl Backend {
    /// The back ends that are compiled in and that this CPU can run, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        BACKENDS
            .into_iter()
            .filter(|backend| backend.engine().is_some())
    }

    pub(crate) fn engine(self) -> Option<&'static dyn Engine> {
        match self {
            Self::Plain => Some(&PlainEngine),
            tuned => tuned.tuned_engine(),
        }
    }

    pub(crate) fn tuned_engine<const B: u64>(self) -> Option<&'static dyn Engine<B>> {
        match self {
            Self::Portable if cfg!(target_pointer_width = "64") => {
                Some(&ScalarEngine::<Portable>::NEW)
            }
            #[cfg(all(
                feature = "adx",
                target_arch = "x86_64",
                target_pointer_width = "64",
                target_feature = "sse2"
            ))]
            Self::Adx => super::x86_64::adx(),
            #[cfg(all(
                feature = "ifma",
                target_arch = "x86_64",
                target_pointer_width = "64",
                target_feature = "sse2"
            ))]
            Self::Ifma => super::x86_64::ifma(),
            _ => None,
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Plain => "plain",
            Self::Portable => "portable",
            Self::Adx => "adx",
            Self::Ifma => "ifma",
        })
    }
}

/// The engine of the back end in use.
pub(crate) fn engine() -> &'static dyn Engine {
    selected().1
}

fn selected() -> (Backend, &'static dyn Engine) {
    let allowed = &BACKENDS[..=usize::from(CEILING.load(Ordering::Relaxed))];
    let fastest = allowed
        .iter()
        .rev()
        .find_map(|&backend| Some((backend, backend.engine()?)));
    fastest.unwrap_or((Backend::Plain, &PlainEngine))
}

/// The back end that runs here: the fastest available one, unless [`set_backend`] chose another.
///
/// ```
/// assert_eq!(Some(zerofree::backend()), zerofree::Backend::available().last());
/// ```
#[must_use]
pub fn backend() -> Backend {
    selected().0
}

/// Makes every thread of the process use `backend` from its next call on.
///
/// It is for benchmarks and tests, and for programs that must keep clear of AVX-512.
///
/// ```
/// for backend in zerofree::Backend::available() {
///     zerofree::set_backend(backend)?;
///     assert_eq!(zerofree::backend(), backend);
/// }
/// # Ok::<(), zerofree::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::BackendUnavailable`] if it is not among [`Backend::available`]. Nothing changes then.
pub fn set_backend(backend: Backend) -> Result<(), Error> {
    backend
        .engine()
        .ok_or(Error::BackendUnavailable { backend })?;
    CEILING.store(backend as u8, Ordering::Relaxed);
    Ok(())
}
