//! `recode_scalar` gives exactly L digits of D, whose value is the scalar's member of the plan.

use crate::{
    common::{
        numbers::{integer, order, reduce, small},
        random::{Seeded, any_scalar, cases},
    },
    model,
};
use k256::Scalar;
use num_bigint::BigInt;
use proptest::prelude::*;
use zerofree::{Recoding, Scheme, recode_scalar, schemes};

/// Checks the recoding of `k`, and gives its value.
fn recoded_value(k: &Scalar, scheme: &Scheme) -> BigInt {
    let digits: Vec<i32> = recode_scalar(k, scheme).digits().collect();
    assert_eq!(digits.len(), scheme.plan().length());
    assert!(
        digits
            .iter()
            .all(|d| *d != 0 && scheme.digits().contains(d)),
        "{k:?} {scheme:?}"
    );
    let value = model::value(scheme.base(), &digits);
    assert_eq!(
        (&value - integer(k)) % order(),
        BigInt::ZERO,
        "{k:?} {scheme:?}"
    );
    let [first, last] = model::ends(scheme);
    assert!(first <= value && value <= last, "{k:?} {scheme:?}");
    value
}

#[test]
fn scalars_near_zero_and_the_order_are_recoded_by_every_scheme() {
    for scheme in schemes::ALL {
        for k in -20..=20 {
            recoded_value(&small(k), scheme);
        }
    }
}

#[test]
fn both_ends_of_every_interval_are_recoded_as_themselves() {
    for scheme in schemes::ALL {
        let [first, last] = model::ends(scheme);
        for gap in (0..=scheme.base().unsigned_abs()).map(|t| t * scheme.plan().stride()) {
            for a in [&first + gap, &last - gap] {
                assert_eq!(recoded_value(&reduce(&a), scheme), a);
            }
        }
    }
}

#[test]
fn every_digit_of_every_scheme_comes_out() {
    for scheme in schemes::ALL {
        let [first, _] = model::ends(scheme);
        let members =
            (0..scheme.base().unsigned_abs()).map(|t| &first + t * scheme.plan().stride());
        let mut lowest: Vec<i32> = members
            .map(|a| recode_scalar(&reduce(&a), scheme).digits().next().unwrap())
            .collect();
        lowest.sort_unstable();
        assert_eq!(lowest, scheme.digits());
    }
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn any_scalar_is_recoded_by_every_scheme(k in any_scalar()) {
        for scheme in schemes::ALL {
            recoded_value(&k, scheme);
        }
    }
}

#[cfg(feature = "numeration")]
#[test]
fn a_users_set_with_digits_beyond_a_byte_is_recoded() {
    let mut rng = Seeded::new(2);
    let mut digits = Vec::from_iter((-7..=8).map(|d| if d == 0 { 16 } else { d }));
    digits[10] += 16 * 41;
    let scheme = zerofree::numeration::System::new(16, &digits)
        .unwrap()
        .scheme()
        .unwrap();
    for end in model::ends(&scheme) {
        assert_eq!(recoded_value(&reduce(&end), &scheme), end);
    }
    for k in rng.scalars(200) {
        recoded_value(&k, &scheme);
    }
}

#[test]
fn the_digits_read_the_same_from_either_end_and_from_a_clone() {
    let recoding = recode_scalar(&Seeded::new(3).scalar(), &schemes::MOLLER_NEG_32);
    let mut backwards: Vec<i32> = recoding.clone().digits().rev().collect();
    backwards.reverse();
    assert!(recoding.digits().eq(backwards));
    assert_eq!(recoding.digits().len(), recoding.scheme().plan().length());
    assert_eq!(recoding.scheme(), &schemes::MOLLER_NEG_32);
}

#[test]
fn debug_shows_no_digit() {
    let recoding: Recoding<'_> = recode_scalar(&Seeded::new(4).scalar(), &schemes::DEFAULT);
    assert_eq!(format!("{recoding:?}"), "Recoding { .. }");
    assert_eq!(format!("{recoding:#x?}"), "Recoding { .. }");
}
