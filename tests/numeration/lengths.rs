//! Lengths, most significant digits and their bounds.

use std::collections::BTreeMap;

use zerofree::numeration::{BigInt, BigUint, Error, Limit};

use crate::model::{expand, small_valid_systems, system};

#[test]
fn the_magnitude_bounds_hold_and_are_attained_except_for_base_minus_three() {
    // Whether some set attains the bound, for each base, length of the zero expansion and length of a.
    let mut cases = BTreeMap::new();
    for system in small_valid_systems(5) {
        let zero_length = expand(&system, 0).len();
        let bounds: Vec<BigUint> = (1..=12)
            .map(|n| system.magnitude_bound(n).unwrap())
            .collect();
        for a in (-700..=700_i64).filter(|&a| a != 0) {
            let (length, magnitude) = (expand(&system, a).len(), BigUint::from(a.unsigned_abs()));
            assert!(magnitude >= bounds[length - 1], "{system}: {a}");
            if length <= 5 && system.base() != -3 {
                let attained = cases
                    .entry((system.base(), zero_length, length))
                    .or_insert(false);
                *attained |= magnitude == bounds[length - 1];
            }
        }
    }
    cases.retain(|_, attained| !*attained);
    assert_eq!(cases, BTreeMap::new());
}

#[test]
fn an_integer_has_the_sign_of_its_top_term() {
    for system in small_valid_systems(5) {
        for a in (-100..=100_i64).filter(|&a| a != 0) {
            let length = system.expansion_length(&a.into()).unwrap() as u32;
            let top = system.most_significant_digit(&a.into()).unwrap();
            assert_eq!(
                (top * system.base().pow(length - 1)).signum(),
                a.signum(),
                "{system}: {a}"
            );
        }
    }
}

#[test]
fn integers_below_the_base_have_short_expansions() {
    for system in small_valid_systems(8) {
        let modulus = system.base().abs();
        for a in 1 - modulus..modulus {
            let digits = expand(&system, a);
            assert!(
                digits.len() <= if system.base() > 0 { 2 } else { 3 },
                "{system}: {a}"
            );
            assert!(
                digits.len() == 1 || (a - digits[0]).abs() == modulus,
                "{system}: {a}"
            );
        }
    }
}

#[test]
fn length_questions_outside_the_hypotheses_are_refused() {
    let ternary = system(3, &[-1, 0, 1]);
    assert!(matches!(
        ternary.most_significant_digit(&BigInt::ZERO),
        Err(Error::Hypothesis { .. })
    ));
    assert!(matches!(
        ternary.magnitude_bound(0),
        Err(Error::Hypothesis { .. })
    ));
    assert_eq!(
        ternary.magnitude_bound(usize::MAX),
        Err(Error::Limit(Limit::Bits))
    );
    assert!(matches!(
        system(3, &[-7, 0, 1]).magnitude_bound(2),
        Err(Error::Hypothesis { .. })
    ));
}
