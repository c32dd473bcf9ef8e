//! Edge inputs, and a random generator that gives what a test tells it to.

use crate::common::{
    numbers::{bytes, lambda, order, small},
    random::Seeded,
};
use k256::{
    Scalar,
    elliptic_curve::{
        PrimeField,
        rand_core::{TryCryptoRng, TryRng},
    },
};
use num_bigint::BigInt;
use std::io::{Error, Read};

/// 1, n − 1, their neighbours, the middle of the range, λ and random keys.
pub fn keys() -> Vec<Scalar> {
    let mut keys = Seeded::new(20).scalars(3);
    for key in [small(1), small(2), Scalar::TWO_INV, lambda()] {
        keys.extend([key, -key]);
    }
    keys
}

/// 0, 1, those around n, all ones, and random ones with leading zeros.
pub fn digests() -> Vec<[u8; 32]> {
    let numbers = [BigInt::ZERO, 1.into(), order() - 1, order(), order() + 1];
    let mut rng = Seeded::new(21);
    let random = [0, 1, 2, 8, 16].map(|zeros| {
        let mut digest = rng.bytes();
        digest[..zeros].fill(0);
        digest
    });
    numbers
        .iter()
        .map(bytes)
        .chain([[0xff; 32]])
        .chain(random)
        .collect()
}

/// Empty, around the blocks of SHA-256, and long.
pub fn messages() -> Vec<Vec<u8>> {
    let mut rng = Seeded::new(22);
    [0, 1, 31, 32, 33, 55, 56, 63, 64, 65, 100_000]
        .map(|length| rng.message(length))
        .into()
}

/// Gives these bytes, then fails.
pub struct Scripted<'a>(pub &'a [u8]);

impl TryRng for Scripted<'_> {
    type Error = Error;

    fn try_next_u32(&mut self) -> Result<u32, Error> {
        Err(Error::other("the script holds only bytes"))
    }

    fn try_next_u64(&mut self) -> Result<u64, Error> {
        Err(Error::other("the script holds only bytes"))
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Error> {
        self.0.read_exact(out)
    }
}

impl TryCryptoRng for Scripted<'_> {}
