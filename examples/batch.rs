//! Public keys for many secret keys: batches, spread over threads with rayon.

use k256::{AffinePoint, ProjectivePoint, Scalar, elliptic_curve::Generate};
use rayon::prelude::*;
use std::time::Instant;

const KEYS: usize = 10_000;

/// Long enough to fill the vector lanes and share inversions, short enough to keep threads busy.
const BATCH: usize = 256;

fn main() -> Result<(), zerofree::Error> {
    let secrets: Vec<Scalar> = (0..KEYS).map(|_| Scalar::generate()).collect();
    let mut publics = vec![AffinePoint::IDENTITY; KEYS];

    let start = Instant::now();
    secrets
        .par_chunks(BATCH)
        .zip(publics.par_chunks_mut(BATCH))
        .try_for_each(|(secrets, publics)| zerofree::mul_generator_batch(secrets, publics))?;
    let elapsed = start.elapsed();

    secrets
        .par_iter()
        .zip(&publics)
        .for_each(|(secret, public)| {
            assert_eq!(ProjectivePoint::mul_by_generator(secret), *public)
        });

    let (threads, backend) = (rayon::current_num_threads(), zerofree::backend());
    println!("{KEYS} public keys in {elapsed:.1?} (threads: {threads}, back end: {backend}).");
    println!("k256 agrees on every one.");
    Ok(())
}
