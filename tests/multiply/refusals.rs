//! Each reason for which a digit set or a plan is refused, and its message.

use crate::model::Model;
use num_bigint::BigInt;
use zerofree::{Plan, Scheme, SchemeError, schemes};

#[track_caller]
fn refusal(base: i32, digits: &[i32]) -> SchemeError {
    <Scheme>::new(base, digits, schemes::DEFAULT.plan()).unwrap_err()
}

#[test]
fn a_base_that_is_not_a_power_of_two_up_to_256_is_refused() {
    for wrong in [0, 1, -1, 3, -3, 10, 255, 512, -512, i32::MAX, i32::MIN] {
        let error = refusal(wrong, &[1, 2, 3]);
        assert!(matches!(error, SchemeError::Base { base, .. } if base == i64::from(wrong)));
        let message = format!("a scheme needs a base ±2^w with w from 1 to 8, not {wrong}");
        assert_eq!(error.to_string(), message);
    }
}

#[test]
fn too_few_or_too_many_digits_are_refused() {
    for count in [0, 3, 5, 300] {
        let error = refusal(-4, &Vec::from_iter(1..=count));
        assert!(
            matches!(error, SchemeError::DigitCount { expected: 4, found, .. } if found == count as usize)
        );
        assert_eq!(
            error.to_string(),
            format!("this base needs 4 digits, not {count}")
        );
    }
}

#[test]
fn a_valid_set_that_holds_zero_is_refused() {
    for (base, digits) in [(-2, &[0, 1][..]), (4, &[-1, 0, 1, 2])] {
        let error = refusal(base, digits);
        assert_eq!(error, SchemeError::HoldsZero);
        assert_eq!(error.to_string(), "a scheme's digit set must not hold 0");
    }
}

#[test]
fn congruent_digits_are_refused_and_named() {
    let error = refusal(8, &[11, -8, 1, 2, 3, 4, -3, -2]);
    assert!(matches!(
        error,
        SchemeError::Congruent {
            first: 3,
            second: 11,
            modulus: 8,
            ..
        }
    ));
    assert_eq!(error.to_string(), "digits 3 and 11 are both 3 modulo 8");
    let error = refusal(-4, &[3, 4, -1, 2]);
    assert_eq!(error.to_string(), "digits -1 and 3 are both 3 modulo 4");
}

#[test]
fn a_digit_past_the_limit_is_refused() {
    for wrong in [(1 << 20) + 2, -(1 << 20) - 2, i32::MIN] {
        let error = refusal(-2, &[1, wrong]);
        assert!(
            matches!(error, SchemeError::DigitTooLarge { digit, .. } if digit == i64::from(wrong))
        );
        let message = format!("digit {wrong} is outside a scheme's limit of ±1048576");
        assert_eq!(error.to_string(), message);
    }
}

/// With digits below 20, an orbit from a small integer has cycled within 100 steps.
fn has_expansion(model: &Model, a: i64) -> bool {
    let orbit = std::iter::successors(Some(BigInt::from(a)), |a| Some(model.map(a, 1)));
    orbit.take(100).any(|a| a == BigInt::ZERO)
}

#[test]
fn a_set_is_refused_as_invalid_exactly_when_some_integer_has_no_expansion() {
    let class = |residue: i32, size: i32| {
        (-9..=9).filter(move |d: &i32| *d != 0 && d.rem_euclid(size) == residue)
    };
    let mut seen = [0; 2];
    for base in [2, -2, 4, -4i32] {
        let sets = (0..base.abs()).fold(vec![vec![]], |sets: Vec<Vec<i32>>, residue| {
            let longer = sets
                .iter()
                .flat_map(|set| class(residue, base.abs()).map(move |d| [set, &[d][..]].concat()));
            longer.collect()
        });
        for digits in sets {
            let model = Model::new(base, &digits);
            let error = refusal(base, &digits);
            if let SchemeError::Invalid { witness, .. } = error {
                assert!(!has_expansion(&model, witness), "{base} {digits:?}");
                let message =
                    format!("the digit set is not valid for this base: {witness} has no expansion");
                assert_eq!(error.to_string(), message);
                seen[0] += 1;
            } else {
                assert!(
                    (-12..=12).all(|a| has_expansion(&model, a)),
                    "{base} {digits:?}"
                );
                seen[1] += 1;
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 20), "{seen:?}");
}

#[test]
fn a_plan_that_fails_is_refused_with_a_message_that_says_why() {
    let message = |length, stride| {
        let plan = Plan::new(length, "0", stride).unwrap();
        <Scheme>::new(-4, &[1, 2, 3, 4], &plan)
            .unwrap_err()
            .to_string()
    };
    for length in [0, 289, usize::MAX] {
        assert_eq!(
            message(length, 1),
            format!(
                "length {length} is out of range: a plan has at least 1 digit and spans at most 576 bits"
            )
        );
    }
    assert_eq!(
        message(128, 3),
        "the plan has stride 3, but the digit set has stride 1"
    );
    assert_eq!(
        message(288, 1),
        "the plan fails its check: some scalar has no expansion of exactly 288 digits"
    );
}

#[test]
fn an_offset_that_is_not_a_decimal_integer_of_600_bits_is_refused() {
    let too_large = (BigInt::from(1) << 600u32).to_string();
    for text in [
        "", "-", "+1", "--1", " 1", "1 ", "1_000", "0x10", "1e3", "−1", &too_large,
    ] {
        assert_eq!(Plan::new(43, text, 1), Err(SchemeError::Offset), "{text:?}");
    }
    assert_eq!(
        SchemeError::Offset.to_string(),
        "the offset must be a decimal integer below 2^600 in magnitude"
    );
}
