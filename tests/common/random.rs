//! Seeded inputs: a generator for the tests' own use and for the signers, and proptest strategies.

use k256::{
    AffinePoint, FieldBytes, ProjectivePoint, Scalar,
    elliptic_curve::{
        ops::Reduce,
        rand_core::{Rng, TryCryptoRng, TryRng},
    },
    sha2::{Digest, Sha256},
};
use proptest::{
    prelude::{Just, Strategy, any, prop, prop_oneof},
    test_runner::{Config, RngSeed},
};
use std::convert::Infallible;

/// SHA-256 of a seed and a counter.
#[derive(Clone)]
pub struct Seeded {
    seed: u64,
    counter: u64,
}

impl Seeded {
    pub fn new(seed: u64) -> Self {
        Self { seed, counter: 0 }
    }

    pub fn bytes(&mut self) -> [u8; 32] {
        self.counter += 1;
        Sha256::digest(
            [self.seed, self.counter]
                .map(u64::to_le_bytes)
                .as_flattened(),
        )
        .into()
    }

    pub fn message(&mut self, length: usize) -> Vec<u8> {
        let mut message = vec![0; length];
        self.fill_bytes(&mut message);
        message
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.next_u32() as usize % choices.len()]
    }

    pub fn scalar(&mut self) -> Scalar {
        Scalar::reduce(&FieldBytes::from(self.bytes()))
    }

    pub fn scalars(&mut self, count: usize) -> Vec<Scalar> {
        (0..count).map(|_| self.scalar()).collect()
    }

    pub fn point(&mut self) -> AffinePoint {
        ProjectivePoint::mul_by_generator(&self.scalar()).to_affine()
    }
}

impl TryRng for Seeded {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.try_next_u64()? as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(u64::from_le_bytes(*self.bytes().first_chunk().unwrap()))
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        for chunk in out.chunks_mut(32) {
            chunk.copy_from_slice(&self.bytes()[..chunk.len()]);
        }
        Ok(())
    }
}

impl TryCryptoRng for Seeded {}

/// A fixed seed, and no regression files.
pub fn cases(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(256),
        failure_persistence: None,
        ..Config::default()
    }
}

/// 256 bits: uniform, or a few long runs of ones and zeros, which provoke rare carries.
pub fn any_bytes() -> impl Strategy<Value = [u8; 32]> {
    let runs = prop::collection::vec(0..256usize, 1..8).prop_map(|starts| {
        let mut bytes = [0; 32];
        for bit in starts.into_iter().flat_map(|start| start..256) {
            bytes[31 - bit / 8] ^= 1 << (bit % 8);
        }
        bytes
    });
    prop_oneof![any::<[u8; 32]>(), runs]
}

pub fn any_scalar() -> impl Strategy<Value = Scalar> {
    let wide = any_bytes().prop_map(|bytes| Scalar::reduce(&FieldBytes::from(bytes)));
    prop_oneof![9 => wide, 1 => (-70..=70).prop_map(super::numbers::small)]
}

pub fn any_key() -> impl Strategy<Value = Scalar> {
    any_scalar().prop_filter("a key is not 0", |key| *key != Scalar::ZERO)
}

pub fn any_point() -> impl Strategy<Value = AffinePoint> {
    let multiple = any_scalar().prop_map(|k| ProjectivePoint::mul_by_generator(&k).to_affine());
    prop_oneof![15 => multiple, 1 => Just(AffinePoint::IDENTITY)]
}
