//! Expansions, zero expansions and padding.

use proptest::prelude::*;
use zerofree::numeration::{BigInt, Error, Limit, System, family};

use crate::model::{self, all_systems, expand, product, sorted, system};

fn horner(system: &System, digits: &[i64]) -> BigInt {
    digits
        .iter()
        .rev()
        .fold(BigInt::ZERO, |sum, &digit| sum * system.base() + digit)
}

#[test]
fn padding_yields_exactly_the_words_that_exist() {
    for system in [all_systems(-2, 5), all_systems(3, 4), all_systems(-3, 4)]
        .into_iter()
        .flatten()
    {
        for length in 1..=5 {
            let words = product(&vec![system.digits().to_vec(); length]);
            let values: Vec<BigInt> = words.iter().map(|word| horner(&system, word)).collect();
            for a in (-8..=8).map(BigInt::from) {
                let word = values
                    .iter()
                    .position(|value| *value == a)
                    .map(|i| words[i].clone());
                assert_eq!(system.expand_padded(&a, length).ok(), word, "{system}: {a}");
            }
        }
    }
}

#[test]
fn an_impossible_padding_says_which_lengths_exist() {
    let message = |system: &System, length| {
        system
            .expand_padded(&1.into(), length)
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        message(&system(-2, &[1, 4]), 3),
        "there is no expansion of length 3: the shortest has length 1, and padding adds 3 digits at a time"
    );
    assert!(message(&system(-2, &[1, 4]), 0).ends_with("the shortest has length 1"));
    assert!(message(&system(3, &[1, 2, 3]), 2).ends_with("no zero expansion fits in the rest"));
    assert!(message(&system(-2, &[0, 1]), usize::MAX).contains("limit of 16777216 digits"));
}

#[test]
fn the_zero_expansion_of_a_valid_set_spells_its_attractor() {
    for system in model::assorted_systems()
        .into_iter()
        .filter(model::valid_by_exhaustion)
    {
        let zero = system.zero_expansion().unwrap();
        assert_eq!(horner(&system, &zero), BigInt::ZERO);
        assert_eq!(zero.len(), model::periodic_points(&system).len());
        assert!(
            system
                .verify()
                .unwrap()
                .witness()
                .unwrap()
                .digits()
                .eq(zero)
        );
    }
}

#[test]
fn the_worked_zero_expansions_hold() {
    assert_eq!(expand(&system(3, &[-1, 0, 1]), 0), [0]);
    for b in 2..=12 {
        assert_eq!(expand(&system(-b, &sorted(1..=b)), 0), [b, 1]);
        let refusal = system(b, &sorted(1..=b)).zero_expansion();
        assert!(matches!(
            refusal,
            Err(Error::NoExpansion {
                periodic_point: -1,
                ..
            })
        ));
    }
    for b in 3..=12 {
        let system = system(b, &sorted((1..=b - 2).chain([-1, b])));
        assert_eq!(expand(&system, 0), [b, -1]);
        assert!(model::valid_by_exhaustion(&system));
    }
    assert!(!model::valid_by_exhaustion(&system(2, &[-1, 2])));
    for i in 1..=8 {
        assert_eq!(
            expand(&system(-2, &[1, 3_i64.pow(i) + 1]), 0).len(),
            3_usize.pow(i)
        );
    }
    assert_eq!(expand(&system(-2, &[1, 2]), 0), [2, 1]);
}

#[test]
fn the_zero_digits_for_a_length_are_those_that_trial_finds() {
    for (base, others) in [
        (-2, &[1][..]),
        (2, &[-3]),
        (3, &[-1, 1]),
        (-3, &[1, 2]),
        (4, &[-1, 1, 2]),
    ] {
        let with_zero_digit = |z| system(base, &[others, &[z]].concat());
        for length in 1..=5 {
            let closes = |&z: &i64| {
                let system = with_zero_digit(z);
                (0..length).fold(0, |a, _| model::step(&system, a)) == 0
            };
            let expected = sorted((-1000..=1000).map(|c| c * base).filter(closes));
            for z in [0, 5 * base] {
                assert_eq!(
                    with_zero_digit(z).zero_digits_for_length(length).unwrap(),
                    expected
                );
            }
        }
    }
}

#[test]
fn zero_digits_can_outnumber_the_count_in_the_proof() {
    let found = system(-2, &[0, 1]).zero_digits_for_length(4).unwrap();
    assert!(found.len() > 1, "(|b| - 1)^3 is 1, but found {found:?}");
}

#[test]
fn oversized_requests_name_their_limit() {
    let binary = system(-2, &[0, 1]);
    assert_eq!(
        binary.expand(&(BigInt::from(1) << (1 << 20))),
        Err(Error::Limit(Limit::Bits))
    );
    for length in [28, usize::MAX] {
        assert_eq!(
            binary.zero_digits_for_length(length),
            Err(Error::Limit(Limit::Words))
        );
    }
    assert!(matches!(
        binary.zero_digits_for_length(0),
        Err(Error::Hypothesis { .. })
    ));
    assert_eq!(
        system(-2, &[0, i64::MAX]).zero_digits_for_length(2),
        Err(Error::Overflow)
    );
    assert_eq!(
        system(-2000, &sorted(0..2000)).zero_digits_for_length(3),
        Err(Error::Limit(Limit::Digits))
    );
    let long = system(-2, &[1, 3_i64.pow(38) + 1]);
    assert_eq!(long.zero_expansion(), Err(Error::Limit(Limit::Length)));
}

#[test]
fn integers_around_the_ends_of_i64_and_of_the_fast_path_round_trip() {
    let systems = [
        system(-2, &[1, 4]),
        family::zero_free(4, 31).unwrap(),
        family::odd_digits(1001).unwrap(),
    ];
    for system in systems {
        for bits in [63, 64, 256, 257, 20_000] {
            for (sign, nudge) in [(1, -1), (1, 0), (-1, 0), (-1, -1)] {
                let a: BigInt = (BigInt::from(sign) << bits) + nudge;
                assert_eq!(system.evaluate(&system.expand(&a).unwrap()), a);
            }
        }
    }
}

proptest! {
    #![proptest_config(model::seeded())]

    /// Any word is the shortest expansion of its value followed by a word of value 0.
    #[test]
    fn expanding_the_value_of_a_word_gives_the_word_back(
        system in prop_oneof![model::any_system(2), model::any_system(i64::MAX / 13)],
        picks in prop::collection::vec(any::<prop::sample::Index>(), 1..400),
    ) {
        let word: Vec<i64> = picks.iter().map(|pick| *pick.get(system.digits())).collect();
        let value = horner(&system, &word);
        prop_assert_eq!(&system.evaluate(&word), &value);
        let shortest = (1..=word.len()).find(|&n| horner(&system, &word[n..]) == BigInt::ZERO).unwrap();
        prop_assert_eq!(&system.expand(&value).unwrap(), &word[..shortest]);
        prop_assert_eq!(system.expand_padded(&value, word.len()).unwrap(), word);
    }
}
