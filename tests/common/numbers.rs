//! Scalars as integers, and the constants that edge cases are made from.

use k256::{
    Scalar,
    elliptic_curve::{Field, PrimeField},
};
use num_bigint::{BigInt, Sign};

pub fn small(value: i32) -> Scalar {
    let magnitude = Scalar::from(value.unsigned_abs());
    if value < 0 { -magnitude } else { magnitude }
}

pub fn integer(scalar: &Scalar) -> BigInt {
    BigInt::from_bytes_be(Sign::Plus, &scalar.to_bytes())
}

/// n.
pub fn order() -> BigInt {
    integer(&-Scalar::ONE) + 1
}

/// `value` modulo the order of `F`.
pub fn reduce<F: PrimeField>(value: &BigInt) -> F {
    let magnitude = F::from_str_vartime(&value.magnitude().to_string()).unwrap();
    if value.sign() == Sign::Minus {
        -magnitude
    } else {
        magnitude
    }
}

/// A number below 2^256, big endian.
pub fn bytes(value: &BigInt) -> [u8; 32] {
    let digits = value.to_biguint().unwrap().to_bytes_be();
    let mut bytes = [0; 32];
    bytes[32 - digits.len()..].copy_from_slice(&digits);
    bytes
}

/// The eigenvalue of the endomorphism: the smaller root of λ² + λ + 1.
pub fn lambda() -> Scalar {
    let root = (small(-3).sqrt().unwrap() - Scalar::ONE) * Scalar::TWO_INV;
    root.min(root.square())
}
