//! A number system on big integers, straight from the definitions.

use crate::common::numbers::{order, reduce};
use k256::Scalar;
use num_bigint::BigInt;
use zerofree::{Plan, Scheme, recode_scalar};

pub struct Model {
    base: i32,
    by_residue: Vec<i32>,
}

impl Model {
    pub fn new(base: i32, digits: &[i32]) -> Self {
        let mut by_residue = digits.to_vec();
        by_residue.sort_by_key(|digit| digit.rem_euclid(base));
        Self { base, by_residue }
    }

    pub fn of(scheme: &Scheme) -> Self {
        Self::new(scheme.base(), scheme.digits())
    }

    /// T^steps(a).
    pub fn map(&self, a: &BigInt, steps: usize) -> BigInt {
        (0..steps).fold(a.clone(), |a, _| {
            let residue = i32::try_from(&a % self.base).unwrap().rem_euclid(self.base);
            (a - self.by_residue[residue as usize]) / self.base
        })
    }

    /// Whether `a` has an expansion of exactly `length` digits.
    pub fn spans(&self, a: &BigInt, length: usize) -> bool {
        self.map(a, length) == BigInt::ZERO
    }
}

/// Σ dᵢ·bⁱ.
pub fn value(base: i32, digits: &[i32]) -> BigInt {
    digits
        .iter()
        .rev()
        .fold(BigInt::ZERO, |sum, digit| sum * base + digit)
}

pub fn offset(plan: &Plan) -> BigInt {
    plan.offset().to_string().parse().unwrap()
}

/// The least and the greatest integer that a scheme for secp256k1 recodes.
pub fn ends(scheme: &Scheme) -> [BigInt; 2] {
    let plan = scheme.plan();
    [offset(plan), offset(plan) + (order() - 1) * plan.stride()]
}

pub fn plan(length: usize, offset: &BigInt, stride: u32) -> Plan {
    Plan::new(length, &offset.to_string(), stride).unwrap()
}

/// The scalar whose recoding is exactly `digits`. Panics if there is none.
pub fn scalar_recoded_as(scheme: &Scheme, digits: &[i32]) -> Scalar {
    let scalar = reduce(&value(scheme.base(), digits));
    assert_eq!(
        Vec::from_iter(recode_scalar(&scalar, scheme).digits()),
        digits
    );
    scalar
}
