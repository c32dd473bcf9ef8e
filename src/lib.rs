//! Constant-time scalar multiplication on zero-free digit sets.
#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod ct;
#[cfg(feature = "ecdh")]
pub mod ecdh;
#[cfg(feature = "ecdsa")]
pub mod ecdsa;
#[cfg(test)]
mod generated;
#[cfg(any(feature = "ecdsa", feature = "schnorr"))]
mod key;
mod ladder;
#[cfg(feature = "numeration")]
pub mod numeration;
mod recode;
mod scheme;
#[cfg(feature = "schnorr")]
pub mod schnorr;
mod secp256k1;
mod wipe;

pub use k256;
pub use ladder::ladder;
pub use recode::{Recoding, recode_scalar};
pub use scheme::{Plan, Scheme, SchemeError};
#[cfg(any(feature = "alloc", feature = "generator-table"))]
pub use secp256k1::FixedBase;
#[cfg(any(fuzzing, zerofree_probes))]
#[doc(hidden)]
pub use secp256k1::probe;
pub use secp256k1::{
    Backend, Error, backend, mul, mul_batch, mul_generator, mul_generator_batch, set_backend,
};

pub mod schemes {
    //! The catalogue: checked schemes for secp256k1, for every base −2, ±4, …, ±256.
    //!
    //! A name gives the family and the base. Möller's sets need a table of |b|/2 + 1 points and the
    //! others up to |b|. For [`ladder`](crate::ladder()), bases ±16 and ±32 are the fastest.

    pub use crate::scheme::catalogue::*;

    /// The scheme of the fixed-base tables, whose recodings
    /// [`FixedBase::mul_recoded`](crate::FixedBase::mul_recoded) takes.
    #[doc(inline)]
    pub use crate::scheme::catalogue::MOLLER_64 as DEFAULT;
}
