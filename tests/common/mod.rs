//! What the `multiply` and `signers` tests share.

// Each test binary uses a part of it.
#![allow(dead_code)]

pub mod backends;
pub mod libsecp;
pub mod numbers;
pub mod random;
