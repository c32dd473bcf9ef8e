//! The infinite families.

use zerofree::numeration::{Error, Limit, family};

use crate::model::{listed_cycles, sorted, system, valid_by_exhaustion};

#[test]
fn the_odd_digits_are_valid() {
    for b in (3..=41).step_by(2) {
        for (base, range) in [(b, 2 - b..=b), (-b, -b..=b - 2)] {
            let system = family::odd_digits(base).unwrap();
            assert_eq!(system.digits(), sorted(range.step_by(2)));
            assert!(valid_by_exhaustion(&system));
        }
    }
}

#[test]
fn every_base_from_four_has_families_with_and_without_zero() {
    for (b, k) in (4..=9_i64).flat_map(|b| (1..=5).map(move |k| (b, k))) {
        let (power, signed) = (b.pow(k), (-b).pow(k));
        for (system, digits) in [
            (
                family::with_zero(b, k),
                sorted((0..=b - 2).chain([-1 - power])),
            ),
            (
                family::zero_free(b, k),
                sorted((2..=b - 2).chain([-1, b, 1 + power])),
            ),
            (
                family::with_zero(-b, k),
                sorted((0..=b - 2).chain([b - 1 - signed])),
            ),
            (
                family::zero_free(-b, k),
                sorted((4..=b).chain([1, 2, 3 - signed])),
            ),
        ] {
            let system = system.unwrap();
            assert_eq!(system.digits(), digits);
            assert!(valid_by_exhaustion(&system), "{system}");
        }
    }
}

#[test]
fn the_progressions_for_base_minus_three_are_valid_exactly_in_their_range() {
    for i in 1..=9 {
        let gap = 1_i64 << i;
        for d in (-3 * gap - 9..=gap + 9).step_by(2) {
            let system = system(-3, &[d, d + gap, d + 2 * gap]);
            let cycles = listed_cycles(&system);
            assert_eq!(
                (cycles.len(), cycles[0].len()),
                (1, gap as usize),
                "{system}"
            );
            assert_eq!(
                family::minus_three(d, i).ok(),
                cycles[0].contains(&0).then_some(system)
            );
        }
    }
}

#[test]
fn matulas_sets_are_valid() {
    for k in 1..=13 {
        let system = family::matula(k).unwrap();
        assert_eq!(system.digits(), [2 - 3_i64.pow(k), 0, 1]);
        assert!(valid_by_exhaustion(&system));
    }
}

#[test]
fn a_family_refuses_parameters_outside_its_theorem() {
    for refusal in [
        family::odd_digits(4),
        family::with_zero(3, 1),
        family::zero_free(-3, 1),
        family::zero_free(4, 0),
        family::minus_three(2, 1),
        family::minus_three(1, 0),
        family::minus_three(i64::MAX, 1),
        family::matula(0),
    ] {
        assert!(
            matches!(refusal, Err(Error::Hypothesis { .. })),
            "{refusal:?}"
        );
    }
    for refusal in [
        family::with_zero(4, 32),
        family::minus_three(1, 62),
        family::minus_three(1, u32::MAX),
        family::matula(40),
    ] {
        assert_eq!(refusal, Err(Error::Overflow));
    }
    assert_eq!(
        family::odd_digits(i64::MAX),
        Err(Error::Limit(Limit::Digits))
    );
    assert_eq!(
        family::zero_free(i64::MIN, 1),
        Err(Error::Limit(Limit::Digits))
    );
}
