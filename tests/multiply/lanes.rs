//! Digit strings for which the partial sums of vector lanes collide when they are merged.
//!
//! With IFMA, lane j sums the positions ≡ j modulo 8 that are below 40.

use crate::{
    agreement::assert_fixed,
    common::{numbers::order, random::Seeded},
    model,
};
use k256::Scalar;
use num_bigint::BigInt;
use zerofree::{recode_scalar, schemes::DEFAULT};

fn positions(lane: usize) -> impl Iterator<Item = usize> {
    (lane..40).step_by(8)
}

fn lane_sum(digits: &[i32], lane: usize) -> BigInt {
    positions(lane)
        .map(|i| BigInt::from(DEFAULT.base()).pow(i as u32) * digits[i])
        .sum()
}

/// A random scalar for which, at each (j, sign), lane j's sum is `sign` times that of lane j + 1.
fn colliding(rng: &mut Seeded, collisions: &[(usize, i32)]) -> Scalar {
    let mut digits: Vec<i32> = (1..DEFAULT.plan().length())
        .map(|_| rng.pick(DEFAULT.digits()))
        .collect();
    digits.push(rng.pick(&[12, 16, 20]));
    for &(lane, sign) in collisions {
        for i in positions(lane) {
            (digits[i], digits[i + 1]) = (-DEFAULT.base(), -sign);
        }
    }
    for &(lane, sign) in collisions {
        assert_eq!(lane_sum(&digits, lane), lane_sum(&digits, lane + 1) * sign);
    }
    model::scalar_recoded_as(&DEFAULT, &digits)
}

#[test]
fn any_two_neighbouring_lanes_may_be_equal_or_opposite() {
    let mut rng = Seeded::new(10);
    let collisions = (0..7).flat_map(|lane| [(lane, 1), (lane, -1)].repeat(3));
    assert_fixed(&Vec::from_iter(
        collisions.map(|one| colliding(&mut rng, &[one])),
    ));
}

#[test]
fn the_four_pairs_of_lanes_may_collide_in_any_combination() {
    let mut rng = Seeded::new(11);
    let scalars = (0..81).map(|choice: i32| {
        let signs = (0..4).map(|pair| (2 * pair as usize, choice / 3i32.pow(pair) % 3 - 1));
        colliding(
            &mut rng,
            &Vec::from_iter(signs.filter(|&(_, sign)| sign != 0)),
        )
    });
    assert_fixed(&Vec::from_iter(scalars));
}

/// The digits of 0 sum to a multiple of n. Negating those of some lanes makes these lanes together
/// equal to all the rest, so that an addition which joins the two parts is a doubling.
#[test]
fn a_group_of_lanes_may_equal_all_the_rest() {
    let zero: Vec<i32> = recode_scalar(&Scalar::ZERO, &DEFAULT).digits().collect();
    let mut scalars = Vec::new();
    for group in 1..=u8::MAX {
        let lanes = || (0..8).filter(|lane| group >> lane & 1 == 1);
        let mut digits = zero.clone();
        lanes()
            .flat_map(positions)
            .for_each(|i| digits[i] = -digits[i]);
        if digits.iter().all(|digit| DEFAULT.digits().contains(digit)) {
            let part: BigInt = lanes().map(|lane| lane_sum(&digits, lane)).sum();
            assert_eq!(
                (model::value(DEFAULT.base(), &digits) - part * 2) % order(),
                BigInt::ZERO
            );
            scalars.push(model::scalar_recoded_as(&DEFAULT, &digits));
        }
    }
    assert!(!scalars.is_empty());
    assert_fixed(&scalars);
}
