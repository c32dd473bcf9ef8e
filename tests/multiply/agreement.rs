//! Runs inputs through every tuned entry point, on every back end, against both peers.

use crate::common::{backends::on_every_backend, libsecp, random::Seeded};
use k256::{AffinePoint, ProjectivePoint, Scalar};
use std::sync::LazyLock;
use zerofree::{
    Error, FixedBase, mul, mul_batch, mul_generator, mul_generator_batch, recode_scalar, schemes,
};

/// The table of a random point.
pub static TABLE: LazyLock<FixedBase> =
    LazyLock::new(|| FixedBase::new(&Seeded::new(7).point()).unwrap());

/// The product on which k256 and libsecp256k1 agree.
pub fn product(point: &AffinePoint, scalar: &Scalar) -> AffinePoint {
    let (k256, libsecp) = if *point == AffinePoint::GENERATOR {
        (
            ProjectivePoint::mul_by_generator(scalar),
            libsecp::mul_generator(scalar),
        )
    } else {
        (*point * scalar, libsecp::mul(point, scalar))
    };
    assert_eq!(k256, libsecp, "the peers differ");
    libsecp
}

pub fn products(point: &AffinePoint, scalars: &[Scalar]) -> Vec<AffinePoint> {
    scalars
        .iter()
        .map(|scalar| product(point, scalar))
        .collect()
}

/// A point that no test expects, so that an output that was never written shows.
pub fn unwritten(length: usize) -> Vec<AffinePoint> {
    static POINT: LazyLock<AffinePoint> = LazyLock::new(|| Seeded::new(8).point());
    vec![*POINT; length]
}

/// The output of a batch of `length` items.
pub fn batch(
    length: usize,
    run: impl FnOnce(&mut [AffinePoint]) -> Result<(), Error>,
) -> Vec<AffinePoint> {
    let mut out = unwritten(length);
    run(&mut out).unwrap();
    out
}

/// `mul_generator`, a user's table with and without `recode_scalar`, and both of their batches.
pub fn assert_fixed(scalars: &[Scalar]) {
    let of_generator = products(&AffinePoint::GENERATOR, scalars);
    let of_base = products(&Seeded::new(7).point(), scalars);
    on_every_backend(|backend| {
        let generator_batch = batch(scalars.len(), |out| mul_generator_batch(scalars, out));
        let table_batch = batch(scalars.len(), |out| TABLE.mul_batch(scalars, out));
        for (i, k) in scalars.iter().enumerate() {
            assert_eq!(mul_generator(k), of_generator[i], "{backend} {k:?}");
            assert_eq!(generator_batch[i], of_generator[i], "{backend} {k:?}");
            assert_eq!(TABLE.mul(k), of_base[i], "{backend} {k:?}");
            assert_eq!(table_batch[i], of_base[i], "{backend} {k:?}");
            let recoded = TABLE.mul_recoded(&recode_scalar(k, &schemes::DEFAULT));
            assert_eq!(recoded, Ok(of_base[i]), "{backend} {k:?}");
        }
    });
}

/// `mul` and `mul_batch`.
pub fn assert_pairs(points: &[AffinePoint], scalars: &[Scalar]) {
    let expected: Vec<_> = points
        .iter()
        .zip(scalars)
        .map(|(point, k)| product(point, k))
        .collect();
    on_every_backend(|backend| {
        let batch = batch(scalars.len(), |out| mul_batch(points, scalars, out));
        for (i, (point, k)) in points.iter().zip(scalars).enumerate() {
            assert_eq!(mul(point, k), expected[i], "{backend} {k:?} {point:?}");
            assert_eq!(batch[i], expected[i], "{backend} {k:?} {point:?}");
        }
    });
}

/// `mul` and `mul_batch`, on a random point.
pub fn assert_variable(scalars: &[Scalar]) {
    assert_pairs(&vec![Seeded::new(9).point(); scalars.len()], scalars);
}

pub fn assert_everywhere(scalars: &[Scalar]) {
    assert_fixed(scalars);
    assert_variable(scalars);
}
