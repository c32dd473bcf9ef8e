//! What the catalogue holds.

use std::collections::BTreeSet;
use zerofree::{Scheme, schemes};

fn moller(size: i32) -> Vec<i32> {
    (1 - size / 2..=size / 2)
        .map(|digit| if digit == 0 { -size } else { digit })
        .collect()
}

/// The values of all strings of `count` digits.
fn fold(base: i32, digits: &[i32], count: u32) -> Vec<i32> {
    (0..count).fold(vec![0], |values, _| {
        let longer = values
            .iter()
            .flat_map(|value| digits.iter().map(move |d| value * base + d));
        longer.collect()
    })
}

#[track_caller]
fn assert_listed(base: i32, mut digits: Vec<i32>, longest: usize) {
    digits.sort_unstable();
    let found = schemes::ALL
        .iter()
        .find(|s| s.base() == base && s.digits() == digits);
    let scheme = found.unwrap_or_else(|| panic!("no scheme for base {base} on {digits:?}"));
    assert!(scheme.plan().length() <= longest, "{scheme:?}");
}

#[test]
fn every_base_from_minus_2_to_256_has_a_scheme() {
    let listed: BTreeSet<i32> = schemes::ALL.iter().map(|scheme| scheme.base()).collect();
    let wanted = (2..=8)
        .flat_map(|w| [1 << w, -(1 << w)])
        .chain([-2])
        .collect();
    assert_eq!(listed, wanted);
}

#[test]
fn mollers_sets_are_listed_for_both_signs_of_base() {
    for (w, length) in (2..).zip([129, 86, 65, 52, 43, 37, 33]) {
        assert_listed(1 << w, moller(1 << w), length);
        assert_listed(-(1 << w), moller(1 << w), length);
    }
}

#[test]
fn the_positive_sets_are_listed_at_the_least_possible_length() {
    for w in 1..=8 {
        assert_listed(-(1 << w), (1..=1 << w).collect(), 256usize.div_ceil(w));
    }
}

#[test]
fn the_valid_folds_of_base_minus_2_are_listed_at_the_least_possible_length() {
    for (digits, widths) in [([1, 2], &[1, 3, 5, 7][..]), ([1, 4], &[1, 2, 4, 5, 7, 8])] {
        for &w in widths {
            assert_listed(
                (-2i32).pow(w),
                fold(-2, &digits, w),
                256usize.div_ceil(w as usize),
            );
        }
    }
}

#[test]
fn the_threefolds_of_mollers_set_for_4_are_listed() {
    for base in [4, -4] {
        assert_listed(base * base * base, fold(base, &moller(4), 3), 43);
    }
}

#[test]
fn each_entry_is_what_the_checked_constructor_gives() {
    for &scheme in schemes::ALL {
        let checked = Scheme::new(scheme.base(), scheme.digits(), scheme.plan());
        assert_eq!(checked.as_ref(), Ok(scheme));
    }
}

#[test]
fn the_order_in_which_digits_are_given_does_not_matter() {
    let scheme = &schemes::MOLLER_NEG_16;
    let mut digits = scheme.digits().to_vec();
    digits.reverse();
    digits.rotate_left(5);
    assert_eq!(
        Scheme::new(-16, &digits, scheme.plan()).as_ref(),
        Ok(scheme)
    );
}

#[test]
fn no_scheme_is_listed_twice_and_the_default_is_listed() {
    let sets: BTreeSet<_> = schemes::ALL
        .iter()
        .map(|s| (s.base(), s.digits()))
        .collect();
    assert_eq!(sets.len(), schemes::ALL.len());
    assert!(schemes::ALL.contains(&&schemes::DEFAULT));
}
