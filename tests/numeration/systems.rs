//! Systems, the map T and the attractor.

use proptest::prelude::*;
use zerofree::numeration::{Error, Limit, System};

use crate::model::{self, assorted_systems, listed_cycles, system};

#[test]
fn each_malformed_system_gets_its_own_message() {
    let message = |base, digits: &[i64]| System::new(base, digits).unwrap_err().to_string();
    for base in [-1, 0, 1] {
        assert!(message(base, &[1]).starts_with(&format!("{base} cannot be a base")));
    }
    assert_eq!(
        message(-3, &[1, 2]),
        "base -3 needs 3 digits, one for each residue, but the set has 2"
    );
    assert_eq!(
        message(8, &[0, 1, 2, 3, 4, 5, 6, 11]),
        "digits 3 and 11 are both 3 modulo 8"
    );
    assert_eq!(message(2, &[-5, -5]), "digit -5 is given twice");
    assert_eq!(
        message(-2, &[i64::MIN, 1]),
        "a digit overflows the limit of ±(2^63 - 1)"
    );
    for base in [i64::MIN, i64::MAX, (1 << 20) + 1] {
        assert_eq!(
            message(base, &[]),
            "this is past the limit of 1048576 digits in a set"
        );
    }
    let far = format!("digits {} and 2 are both 2 modulo 3", -i64::MAX);
    assert_eq!(message(3, &[-i64::MAX, 0, 2]), far);
}

#[test]
fn the_map_is_exact_at_the_ends_of_i64() {
    let (top, bottom) = (i64::MAX, -i64::MAX);
    for digits in [
        &[top, bottom + 1][..],
        &[bottom, top - 1],
        &[bottom, 0, top],
    ] {
        for sign in [1, -1] {
            let system = system(sign * digits.len() as i64, digits);
            for a in [i64::MIN, bottom, -1, 0, 1, top - 1, top] {
                assert_eq!(system.step(a), model::step(&system, a));
                let back = i128::from(system.step(a)) * i128::from(system.base());
                assert_eq!(back + i128::from(system.digit(a)), i128::from(a));
            }
            assert!(!system.verify().unwrap().is_valid());
            assert_eq!(system.attractor(), Err(Error::Limit(Limit::States)));
        }
    }
}

#[test]
fn a_short_interval_far_from_zero_is_walked() {
    for base in [2, -2] {
        for digits in [[i64::MAX - 5, i64::MAX], [-i64::MAX, 5 - i64::MAX]] {
            let system = system(base, &digits);
            let cycles = listed_cycles(&system);
            assert!(!cycles.is_empty());
            for cycle in cycles {
                assert_eq!(model::step(&system, cycle[cycle.len() - 1]), cycle[0]);
            }
        }
    }
}

#[test]
fn exhaustion_finds_the_cycles_of_the_naive_model() {
    for system in assorted_systems() {
        assert_eq!(listed_cycles(&system), model::cycles(&system), "{system}");
    }
}

#[test]
fn valid_means_that_every_orbit_reaches_zero() {
    for system in assorted_systems() {
        let reaches_zero = |a| {
            let orbit = std::iter::successors(Some(a), |&a| Some(model::step(&system, a)));
            orbit.skip(1).take(100).any(|point| point == 0)
        };
        assert_eq!(
            model::valid_by_exhaustion(&system),
            (-30..=30).all(reaches_zero),
            "{system}"
        );
    }
}

#[test]
fn fixed_points_are_the_cycles_of_length_one() {
    for system in assorted_systems() {
        let fixed: Vec<i64> = (-30..=30)
            .filter(|&a| model::step(&system, a) == a)
            .collect();
        assert_eq!(system.fixed_points(), fixed, "{system}");
    }
}

#[test]
fn the_map_shrinks_what_is_outside_the_radius_and_keeps_what_is_inside() {
    for system in assorted_systems() {
        let radius = system.attractor_radius();
        assert_eq!(
            radius,
            model::largest_magnitude(&system) / (system.base().abs() - 1)
        );
        for a in -30_i64..=30 {
            let most = if a.abs() > radius {
                a.abs() - 1
            } else {
                radius
            };
            assert!(system.step(a).abs() <= most, "{system} at {a}");
        }
    }
}

#[test]
fn the_bounds_hold_the_attractor_and_are_kept_by_the_map_for_both_signs() {
    for system in assorted_systems() {
        let bounds = system.attractor_bounds();
        assert!(
            model::periodic_points(&system)
                .iter()
                .all(|a| bounds.contains(a)),
            "{system}"
        );
        assert!(
            bounds.clone().all(|a| bounds.contains(&system.step(a))),
            "{system}"
        );
        assert!(
            bounds.clone().all(|a| a.abs() <= system.attractor_radius()),
            "{system}"
        );
    }
}

#[test]
fn progress_rises_and_stays_within_its_total() {
    let mut reports = Vec::new();
    let system = system(-2, &[1, 3_i64.pow(14) + 1]);
    let attractor = system.attractor_with_progress(|done, total| reports.push((done, total)));
    assert_eq!(attractor.unwrap().size(), 3_u64.pow(14));
    assert!(reports.len() > 4 && reports.is_sorted());
    assert!(reports.iter().all(|(done, total)| done <= total));
}

#[test]
fn too_many_cycles_are_refused_by_name() {
    // With the digits m·{0, …, b − 1} and m = b² − 1, T² fixes all of the m + 1 states.
    let base = 6000;
    let digits: Vec<i64> = (0..base).map(|r| r * (base * base - 1)).collect();
    assert_eq!(
        system(base, &digits).attractor(),
        Err(Error::Limit(Limit::Cycles))
    );
}

proptest! {
    #![proptest_config(model::seeded())]

    #[test]
    fn exhaustion_agrees_with_the_model_on_random_sets(system in model::any_system(40)) {
        prop_assert_eq!(listed_cycles(&system), model::cycles(&system));
    }
}
