//! Replacing one digit: the bad set, the maps Φ and Ψ, and the worked examples.

use zerofree::numeration::{BigInt, Error, Ground, Limit, Replacement, System, family};

use crate::grounds::checked_ground;
use crate::model::{
    expand, listed_cycles, product, small_valid_systems, sorted, system, valid_by_exhaustion,
};

/// Every (starting set, digit, u) that the third section allows, for |b| ≤ `most`.
fn choices(most: i64) -> Vec<(System, i64, i64)> {
    let mut choices = Vec::new();
    for start in small_valid_systems(most) {
        let reach = start.base().abs() - if start.is_zero_free() { 2 } else { 1 };
        for &digit in start
            .digits()
            .iter()
            .filter(|&&digit| digit != start.zero_digit())
        {
            choices.extend(
                (-reach..=reach)
                    .filter(|&u| u != 0)
                    .map(|u| (start.clone(), digit, u)),
            );
        }
    }
    choices
}

/// Dₖ or Eₖ, from the definitions.
fn words(start: &System, k: usize) -> Vec<Vec<i64>> {
    let padded = sorted(start.digits().iter().copied().chain([0]));
    let mut tops = if start.base() > 0 {
        product(&[vec![-1, 0, 1]])
    } else {
        product(&[padded.clone(), padded])
    };
    tops.retain(|top| start.evaluate(top).magnitude() <= &1_u8.into());
    if expand(start, 0).len() == 2 {
        tops.retain(|top| top != &[0, 0]);
    }
    assert_eq!(tops.len(), 3);
    let lows = product(&vec![start.digits().to_vec(); k]);
    lows.iter()
        .flat_map(|low| tops.iter().map(move |top| [&low[..], top].concat()))
        .collect()
}

#[test]
fn replacing_a_digit_outside_the_bad_set_keeps_a_set_valid() {
    let mut replaced = 0;
    for (start, digit, u) in choices(6) {
        let bad = start.bad_set(u).unwrap();
        assert!(bad.contains(&start.zero_digit()));
        assert!((3..=if start.base() > 0 { 6 } else { 8 }).contains(&bad.len()));
        for k in 1..=3 {
            match start.replace_digit(digit, u, k) {
                Ok(system) => {
                    assert!(system.digits().contains(&(digit - u * start.base().pow(k))));
                    assert!(valid_by_exhaustion(&system), "{system}");
                    assert_ne!(checked_ground(&system), Ground::Exhaustion, "{system}");
                    assert_eq!(expand(&system, 0), expand(&start, 0));
                    replaced += 1;
                }
                Err(error) => {
                    assert!(matches!(error, Error::BadDigit { .. }) && bad.contains(&digit))
                }
            }
        }
    }
    assert!(replaced > 1000);
}

#[test]
fn the_new_attractor_fits_in_a_word() {
    for (start, digit, u) in choices(5) {
        for k in 1..=3 {
            let replacement = Replacement::new(&start, digit, u, k).unwrap();
            for a in listed_cycles(replacement.system())
                .concat()
                .into_iter()
                .filter(|&a| a != 0)
            {
                let digits = expand(&start, a);
                assert!(
                    digits.len() <= replacement.word_length(),
                    "{replacement:?}: {a}"
                );
                if digits.len() > k as usize {
                    let top = start.evaluate(&digits[k as usize..]);
                    assert_eq!(top.magnitude(), &1_u8.into(), "{replacement:?}: {a}");
                }
            }
        }
    }
}

#[test]
fn phi_and_psi_map_words_to_words_as_the_new_system_maps_their_values() {
    for (start, digit, u) in choices(4) {
        for k in 1..=2 {
            let replacement = Replacement::new(&start, digit, u, k).unwrap();
            let words = words(&start, k as usize);
            let mut all_get_clean = true;
            for word in &words {
                let image = replacement.step(word).unwrap();
                assert!(words.contains(&image), "{replacement:?}: {word:?}");
                let value = i64::try_from(start.evaluate(word)).unwrap();
                assert_eq!(
                    start.evaluate(&image),
                    BigInt::from(replacement.system().step(value))
                );
                let orbit = std::iter::successors(Some(word.clone()), |w| replacement.step(w).ok());
                all_get_clean =
                    all_get_clean && orbit.take(words.len()).any(|w| !w.contains(&digit));
            }
            assert_eq!(
                replacement.meets_criterion().unwrap(),
                all_get_clean,
                "{replacement:?}"
            );
        }
    }
}

#[test]
fn the_criterion_implies_validity_and_reaches_past_the_bad_set() {
    let (mut beyond, mut unmet) = (0, 0);
    for (start, digit, u) in choices(5) {
        let is_bad = start.bad_set(u).unwrap().contains(&digit);
        for k in 1..=3 {
            let replacement = Replacement::new(&start, digit, u, k).unwrap();
            if replacement.meets_criterion().unwrap() {
                assert!(valid_by_exhaustion(replacement.system()), "{replacement:?}");
                beyond += usize::from(is_bad);
            } else {
                assert!(is_bad, "{replacement:?}");
                unmet += 1;
            }
        }
    }
    assert!(beyond > 0 && unmet > 0);
}

#[test]
fn the_worked_bad_sets_hold() {
    let check = |start: &System, u, bad: &[i64]| {
        assert_eq!(
            start.bad_set(u).unwrap(),
            sorted(bad.iter().copied()),
            "{start}, u = {u}"
        );
    };
    for b in 4..=11 {
        let with_zero = system(b, &sorted(-1..=b - 2));
        check(&with_zero, 1, &[0, 1, 2]);
        check(&with_zero, -1, &[-1, 0, b - 2]);
        let zero_free = system(b, &sorted((1..=b - 2).chain([-1, b])));
        check(&zero_free, 1, &[-1, 1, 2, b]);
        check(&zero_free, -1, &[-1, b - 2, b]);

        let classical = system(-b, &sorted(0..b));
        check(&classical, 1, &[0, 1, 2]);
        check(&classical, -1, &[0, 1, b - 2, b - 1]);
        let positive = system(-b, &sorted(1..=b));
        check(&positive, 1, &[1, 2, b]);
        check(&positive, -1, &[1, b - 2, b - 1, b]);
        let long_zero = system(-b, &sorted((1..b).chain([-b])));
        assert_eq!(expand(&long_zero, 0), [-b, b - 1, 1]);
        check(&long_zero, 1, &[1, 2, b - 1, -b]);
    }
    for b in [5, 7, 9, 11] {
        check(&family::odd_digits(b).unwrap(), 1, &[1, -1, b, 2 - b]);
        check(&family::odd_digits(b).unwrap(), -1, &[-1, b - 2, b]);
        check(&family::odd_digits(-b).unwrap(), 1, &[-1, 1, 2 - b, -b]);
        check(
            &family::odd_digits(-b).unwrap(),
            -3,
            &[1, -1, -3, b - 4, b - 2, -b],
        );
    }
}

#[test]
fn replacing_the_zero_digit_often_fails() {
    for k in 2..=8 {
        let power = 5_i64.pow(k);
        assert!(
            system(5, &[power - 5, -1, 1, 2, 3])
                .fixed_points()
                .contains(&((5 - power) / 4))
        );
        assert_eq!(
            valid_by_exhaustion(&system(5, &[-5 - power, -1, 1, 2, 3])),
            k == 2
        );
        let digit = -5 - (-5_i64).pow(k);
        assert!(
            system(-5, &[digit, 1, 2, 3, 4])
                .fixed_points()
                .contains(&(digit / 6))
        );
    }
    assert!(!valid_by_exhaustion(&system(-5, &[1870, -3, -1, 1, 3])));
}

#[test]
fn a_replacement_outside_the_hypotheses_is_refused() {
    let start = system(5, &[-1, 1, 2, 3, 5]);
    for (digit, u, k) in [
        (3, 0, 1),
        (3, 4, 1),
        (3, i64::MIN, 1),
        (3, 1, 0),
        (4, 1, 1),
        (5, 1, 1),
    ] {
        assert!(matches!(
            Replacement::new(&start, digit, u, k),
            Err(Error::Hypothesis { .. })
        ));
    }
    assert!(matches!(
        start.replace_digit(5, 1, 1),
        Err(Error::BadDigit { digit: 5, .. })
    ));
    assert!(matches!(
        system(5, &[0, 1, 2, 3, 4]).bad_set(1),
        Err(Error::Hypothesis { .. })
    ));
    for k in [28, 54, u32::MAX] {
        assert_eq!(start.replace_digit(3, 1, k), Err(Error::Overflow));
    }
    let replacement = Replacement::new(&start, 3, 1, 2).unwrap();
    for word in [&[][..], &[1, 1], &[1, 0, 1], &[1, 1, 2]] {
        assert!(matches!(
            replacement.step(word),
            Err(Error::Hypothesis { .. })
        ));
    }
    let long = Replacement::new(&start, 3, 1, 27).unwrap();
    assert_eq!(long.meets_criterion(), Err(Error::Limit(Limit::Words)));
}
