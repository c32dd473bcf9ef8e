//! Number systems in the integers, with or without the digit 0.
//!
//! This is the offline side of the crate. It works on public data, allocates, and runs in variable
//! time: never hand it a secret. Result numbers refer to Christiaan van de Woestijne,
//! *Noncanonical number systems in the integers*. Digits are listed least significant first.

mod attractor;
#[cfg(test)]
mod catalogue;
mod error;
mod fold;
mod limits;
mod plan;
mod system;
mod theorems;
mod verdict;
mod walk;

pub use num_bigint::{BigInt, BigUint};

pub use attractor::{Attractor, Cycle};
pub use error::Error;
pub use limits::Limit;
pub use plan::PlanError;
#[cfg(test)]
pub(crate) use plan::find as find_plan;
pub use system::System;
pub use theorems::Ground;
pub use verdict::Verdict;
