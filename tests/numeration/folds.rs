//! n-fold systems.

use num_integer::gcd;
use zerofree::numeration::{Error, Limit};

use crate::grounds::checked_ground;
use crate::model::{self, all_systems, listed_cycles, sorted, system, valid_by_exhaustion};

#[test]
fn a_fold_iterates_the_map_keeps_the_attractor_and_is_valid_when_n_is_coprime_to_its_size() {
    let roots = [
        all_systems(-2, 14),
        all_systems(2, 4),
        all_systems(3, 7),
        all_systems(-3, 7),
    ];
    for root in roots.into_iter().flatten() {
        let attractor = model::periodic_points(&root);
        for n in 1..=4 {
            let fold = root.fold(n).unwrap();
            for a in -20..=20 {
                assert_eq!(fold.step(a), (0..n).fold(a, |a, _| model::step(&root, a)));
            }
            assert_eq!(sorted(listed_cycles(&fold).concat()), attractor);
            let expected = valid_by_exhaustion(&root) && gcd(n as usize, attractor.len()) == 1;
            assert_eq!(valid_by_exhaustion(&fold), expected, "{root}, n = {n}");
            checked_ground(&fold);
        }
    }
}

#[test]
fn the_folds_of_one_and_two_are_intervals_and_valid_for_odd_n() {
    for n in 1..=9 {
        let fold = system(-2, &[1, 2]).fold(n).unwrap();
        let interval = if n % 2 == 1 {
            1..=1 << n
        } else {
            1 - (1 << n)..=0
        };
        assert_eq!(fold.digits(), sorted(interval));
        assert_eq!(fold.verify().unwrap().is_valid(), n % 2 == 1);
        assert_eq!(sorted(listed_cycles(&fold).concat()), [0, 1]);
    }
}

#[test]
fn a_fold_that_is_empty_too_large_or_overflows_is_refused() {
    let small = system(-2, &[1, 2]);
    assert!(matches!(small.fold(0), Err(Error::Hypothesis { .. })));
    for n in [21, 63, 64, u32::MAX] {
        assert_eq!(small.fold(n), Err(Error::Limit(Limit::Digits)));
    }
    assert_eq!(system(-2, &[-1, 1 << 62]).fold(2), Err(Error::Overflow));
}
