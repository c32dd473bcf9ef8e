//! A naive model that shares no code with the library, and the sets to try it on.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use zerofree::numeration::System;

pub fn system(base: i64, digits: &[i64]) -> System {
    System::new(base, digits).unwrap()
}

pub fn expand(system: &System, a: i64) -> Vec<i64> {
    system.expand(&a.into()).unwrap()
}

pub fn sorted(digits: impl IntoIterator<Item = i64>) -> Vec<i64> {
    digits
        .into_iter()
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect()
}

/// T, by trying each digit.
pub fn step(system: &System, a: i64) -> i64 {
    let base = i128::from(system.base());
    let mut differences = system
        .digits()
        .iter()
        .map(|&digit| i128::from(a) - i128::from(digit));
    (differences
        .find(|difference| difference % base == 0)
        .unwrap()
        / base)
        .try_into()
        .unwrap()
}

pub fn largest_magnitude(system: &System) -> i64 {
    system
        .digits()
        .iter()
        .map(|digit| digit.abs())
        .max()
        .unwrap()
}

/// The periodic points: what is left of a generous interval once T stops shrinking it.
pub fn periodic_points(system: &System) -> Vec<i64> {
    let reach = largest_magnitude(system) + 2;
    let mut points = sorted(-reach..=reach);
    loop {
        let images = sorted(points.iter().map(|&a| step(system, a)));
        if images == points {
            return points;
        }
        points = images;
    }
}

/// The cycles in the library's order and rotation.
pub fn cycles(system: &System) -> Vec<Vec<i64>> {
    let mut left = periodic_points(system);
    left.sort_by_key(|&a| (a != 0, a));
    let mut cycles = Vec::new();
    while let Some(&start) = left.first() {
        let next = |&a: &i64| Some(step(system, a)).filter(|&image| image != start);
        let cycle: Vec<i64> = std::iter::successors(Some(start), next).collect();
        left.retain(|a| !cycle.contains(a));
        cycles.push(cycle);
    }
    cycles.sort_by_key(|cycle| (cycle.len(), cycle[0]));
    cycles
}

/// The library's exhaustion, which `systems.rs` holds against the model, and no theorem.
pub fn valid_by_exhaustion(system: &System) -> bool {
    system.attractor().unwrap().is_zero_cycle()
}

pub fn listed_cycles(system: &System) -> Vec<Vec<i64>> {
    system
        .attractor()
        .unwrap()
        .cycles()
        .map(|cycle| cycle.points().collect())
        .collect()
}

/// Every choice of one item from each list.
pub fn product(lists: &[Vec<i64>]) -> Vec<Vec<i64>> {
    lists.iter().fold(vec![vec![]], |words, list| {
        let extend = |word: &Vec<i64>| {
            list.iter()
                .map(|&x| [word, &[x][..]].concat())
                .collect::<Vec<_>>()
        };
        words.iter().flat_map(extend).collect()
    })
}

/// Every system of a base with no |digit| above the bound.
pub fn all_systems(base: i64, bound: i64) -> Vec<System> {
    let class = |r| {
        (-bound..=bound)
            .filter(|d| d.rem_euclid(base) == r)
            .collect()
    };
    let classes: Vec<Vec<i64>> = (0..base.abs()).map(class).collect();
    product(&classes)
        .iter()
        .map(|digits| system(base, digits))
        .collect()
}

/// Some thousands of systems, valid and not, of both signs of base.
pub fn assorted_systems() -> Vec<System> {
    let sizes = [(2, 20), (3, 12), (4, 9), (5, 8)];
    let signed = sizes
        .into_iter()
        .flat_map(|(b, bound)| [(b, bound), (-b, bound)]);
    signed
        .flat_map(|(base, bound)| all_systems(base, bound))
        .collect()
}

/// Every valid system with 3 ≤ |b| ≤ `most` and no |digit| above |b|.
pub fn small_valid_systems(most: i64) -> Vec<System> {
    let all = (3..=most)
        .flat_map(|b| [all_systems(b, b), all_systems(-b, b)])
        .flatten();
    all.filter(valid_by_exhaustion).collect()
}

/// A system with |b| ≤ 12 whose digits are up to `spread` multiples of b from their residues.
pub fn any_system(spread: i64) -> impl Strategy<Value = System> {
    (
        any::<bool>(),
        prop::collection::vec(-spread..=spread, 2..=12),
    )
        .prop_map(|(negative, lifts)| {
            let modulus = lifts.len() as i64;
            let digits: Vec<i64> = (0..)
                .zip(lifts)
                .map(|(r, lift)| r + lift * modulus)
                .collect();
            system(if negative { -modulus } else { modulus }, &digits)
        })
}

pub fn seeded() -> Config {
    Config {
        rng_seed: RngSeed::Fixed(2008),
        failure_persistence: None,
        ..Config::default()
    }
}
