//! Seeded inputs, too many for a branch predictor to learn.

use k256::{
    Scalar,
    elliptic_curve::ops::Reduce,
    sha2::{Digest, Sha256},
};

pub const COUNT: usize = 1024;

pub fn scalars(seed: &str) -> Vec<Scalar> {
    let scalar = |i: usize| {
        Scalar::reduce(
            &Sha256::new_with_prefix(seed)
                .chain_update(i.to_le_bytes())
                .finalize(),
        )
    };
    (0..COUNT).map(scalar).collect()
}
