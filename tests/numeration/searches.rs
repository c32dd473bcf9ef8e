//! Searches and translates.

use std::collections::HashSet;

use zerofree::numeration::{Error, Limit, Search, System};

use crate::model::{all_systems, sorted, system, valid_by_exhaustion};

#[test]
fn a_search_finds_each_valid_set_once() {
    for (modulus, most) in [(2, 14), (3, 10), (4, 8), (5, 7)] {
        for (base, bound) in (0..=most).flat_map(|bound| [(modulus, bound), (-modulus, bound)]) {
            let mut valid: HashSet<System> = all_systems(base, bound).into_iter().collect();
            valid.retain(valid_by_exhaustion);
            let found: Vec<System> = Search::all(base, bound as u64).unwrap().collect();
            assert_eq!(
                (found.len(), HashSet::from_iter(found)),
                (valid.len(), valid.clone())
            );
            valid.retain(System::is_zero_free);
            assert_eq!(
                Search::zero_free(base, bound as u64)
                    .unwrap()
                    .collect::<HashSet<_>>(),
                valid
            );
        }
    }
}

#[test]
fn the_counts_of_zero_free_sets_match_the_check_values() {
    let counts = |base| [10, 30, 100].map(|bound| Search::zero_free(base, bound).unwrap().count());
    assert_eq!(counts(3), [10, 76, 688]);
    assert_eq!(counts(-3), [68, 514, 5516]);
    assert_eq!(Search::zero_free(-2, 200).unwrap().count(), 348);
}

#[test]
fn the_counts_of_valid_zero_digits_match_the_check_values() {
    let count = |base: i64| {
        let sets = (-300..=300).map(|c| system(base, &sorted((1..-base).chain([c * base]))));
        sets.filter(|system| system.verify().unwrap().is_valid())
            .count()
    };
    assert_eq!([-3, -4, -8].map(count), [104, 216, 470]);
}

#[test]
fn the_translates_found_are_all_that_a_far_wider_scan_finds() {
    let sizes = [(2, 8), (3, 6), (4, 5)];
    for start in sizes
        .into_iter()
        .flat_map(|(b, bound)| [all_systems(b, bound), all_systems(-b, bound)])
        .flatten()
    {
        let scan = |keep_zero: bool| -> Vec<System> {
            let moved = |t: i64| {
                let digits = start
                    .digits()
                    .iter()
                    .map(|&d| if keep_zero && d == 0 { 0 } else { d + t });
                System::new(start.base(), &digits.collect::<Vec<_>>()).ok()
            };
            (-60..=60)
                .filter_map(moved)
                .filter(valid_by_exhaustion)
                .collect()
        };
        assert_eq!(
            Search::translates(&start).unwrap().collect::<Vec<_>>(),
            scan(false),
            "{start}"
        );
        let keeping_zero = Search::translates_keeping_zero(&start).map(Vec::from_iter);
        assert_eq!(
            keeping_zero.ok(),
            (!start.is_zero_free()).then(|| scan(true)),
            "{start}"
        );
    }
}

#[test]
fn translates_come_back_from_the_ends_of_i64() {
    let far = system(3, &[i64::MAX - 2, i64::MAX - 1, i64::MAX]);
    assert!(
        Search::translates(&far)
            .unwrap()
            .eq([system(3, &[-1, 0, 1])])
    );
    let far = system(-2, &[-i64::MAX, 0]);
    assert_eq!(Search::translates_keeping_zero(&far).unwrap().count(), 2);
}

#[test]
fn a_search_past_the_limit_is_refused_before_it_starts() {
    let limit = Some(Error::Limit(Limit::Search));
    for (base, bound) in [
        (3, 10_000),
        (-2, u64::MAX),
        (-3, u64::MAX),
        (64, 64),
        (1 << 20, 1 << 36),
    ] {
        assert_eq!(Search::all(base, bound).err(), limit, "{base}, {bound}");
    }
    assert_eq!(
        Search::translates(&system(3, &[-i64::MAX, 0, i64::MAX])).err(),
        limit
    );
    assert_eq!(
        Search::translates(&system(-2, &[-i64::MAX, i64::MAX - 1])).err(),
        limit
    );
    assert_eq!(Search::all(2, u64::MAX).unwrap().count(), 0);
    assert!(matches!(Search::all(1, 5), Err(Error::BaseTooSmall { .. })));
}
