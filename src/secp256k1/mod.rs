//! The tuned path: ladders for secp256k1, written once over a field trait, and their back ends.

// Without a table there is no `FixedBase`, and the fixed-base ladder is not reached.
#![cfg_attr(
    not(any(feature = "alloc", feature = "generator-table")),
    allow(dead_code)
)]

mod backend;
mod batch;
mod convert;
mod error;
mod field;
#[cfg(any(feature = "alloc", feature = "generator-table"))]
mod fixed_base;
mod fixed_ladder;
#[cfg(feature = "generator-table")]
#[rustfmt::skip]
mod generator_table;
mod glv_ladder;
mod invert;
pub(crate) mod multiply;
mod point;
#[cfg(any(feature = "alloc", test))]
mod rows;
mod split;
#[cfg(test)]
mod tests;

pub(crate) use self::backend::engine;
#[cfg(any(fuzzing, zerofree_probes))]
pub use self::backend::probe;
#[cfg(zerofree_taint)]
pub(crate) use self::backend::taint::mark_defined;
#[cfg(any(feature = "alloc", feature = "generator-table"))]
pub use self::fixed_base::FixedBase;
pub use self::{
    backend::{Backend, backend, set_backend},
    batch::{mul_batch, mul_generator_batch},
    error::Error,
};

use crate::wipe::{depth, wiping_stack};
use k256::{AffinePoint, Scalar};

/// `scalar` times the generator, in constant time. 0 gives the identity.
///
/// Without the feature `generator-table` it runs as [`mul`] does.
///
/// ```
/// use zerofree::k256::{ProjectivePoint, Scalar};
///
/// let k = Scalar::from(2026u32);
/// assert_eq!(zerofree::mul_generator(&k), ProjectivePoint::GENERATOR * k);
/// ```
#[must_use]
pub fn mul_generator(scalar: &Scalar) -> AffinePoint {
    wiping_stack::<{ depth::GENERATOR }, _>(|| multiply::generator(engine(), scalar).to_k256())
}

/// `scalar` times `point`, in constant time for both. 0 or the identity gives the identity.
///
/// ```
/// use zerofree::k256::Scalar;
///
/// let (a, b) = (Scalar::from(20u32), Scalar::from(26u32));
/// let public = zerofree::mul_generator(&a);
/// assert_eq!(zerofree::mul(&public, &b), zerofree::mul_generator(&(a * b)));
/// ```
#[must_use]
pub fn mul(point: &AffinePoint, scalar: &Scalar) -> AffinePoint {
    wiping_stack::<{ depth::VARIABLE }, _>(|| multiply::variable(engine(), point, scalar).to_k256())
}
