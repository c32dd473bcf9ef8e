//! Points at which a tuned ladder could go wrong.

use crate::{
    agreement::assert_pairs,
    common::{
        numbers::{bytes, lambda, small},
        random::{Seeded, any_bytes, any_point, any_scalar, cases},
    },
};
use k256::{AffinePoint, Scalar, elliptic_curve::point::DecompressPoint};
use num_bigint::BigInt;
use proptest::prelude::*;

fn lift(x: [u8; 32], odd: bool) -> Option<AffinePoint> {
    AffinePoint::decompress(&x.into(), u8::from(odd).into()).into_option()
}

#[test]
fn the_identity_and_the_generators_images_multiply() {
    let g = AffinePoint::GENERATOR;
    let scalars = [
        small(0),
        small(1),
        small(-1),
        small(2),
        lambda(),
        Seeded::new(12).scalar(),
    ];
    for point in [
        AffinePoint::IDENTITY,
        -AffinePoint::IDENTITY,
        g,
        -g,
        (g * lambda()).to_affine(),
    ] {
        assert_pairs(&[point; 6], &scalars);
    }
}

/// x is next to 0, to p, or to a boundary of limbs of 52 or of 64 bits.
#[test]
fn points_with_extreme_coordinates_multiply_as_operands_and_come_out_as_products() {
    let power = |bit: u32| BigInt::from(1) << bit;
    let p = power(256) - power(32) - 977;
    let centres = [3, 52, 64, 104, 128, 156, 192, 208, 255]
        .map(power)
        .into_iter()
        .chain([p - 8]);
    let near = centres.flat_map(|centre| (-8..8).map(move |gap| bytes(&(&centre + gap))));
    let points: Vec<_> = near
        .flat_map(|x| [lift(x, false), lift(x, true)])
        .flatten()
        .collect();
    assert!(points.len() > 100);

    let scalars = Seeded::new(13).scalars(points.len());
    assert_pairs(&points, &scalars);

    let divide = |(point, k): (&AffinePoint, &Scalar)| (*point * k.invert().unwrap()).to_affine();
    assert_pairs(
        &Vec::from_iter(points.iter().zip(&scalars).map(divide)),
        &scalars,
    );
}

fn any_operand() -> impl Strategy<Value = AffinePoint> {
    let lifted = (any_bytes(), any::<bool>()).prop_filter_map("no such x", |(x, odd)| lift(x, odd));
    prop_oneof![any_point(), lifted]
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn any_points_multiply(pairs in prop::collection::vec((any_operand(), any_scalar()), 0..24)) {
        let (points, scalars): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
        assert_pairs(&points, &scalars);
    }
}
