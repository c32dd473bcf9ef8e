//! Constant-time scalar multiplication on zero-free digit sets.
#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "numeration")]
pub mod numeration;
