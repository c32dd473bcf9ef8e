//! The textbook non-adjacent form, as a baseline. It is variable time.

use k256::{ProjectivePoint, Scalar};

/// The digits, least significant first. Digit i is bit i + 1 of 3k less that of k.
pub fn recode_vartime(scalar: &Scalar) -> [i8; 257] {
    let mut bytes = [0; 33];
    bytes[1..].copy_from_slice(&scalar.to_bytes());
    bytes.reverse();
    let mut carry = 0;
    let tripled = bytes.map(|byte| {
        let sum = 3 * u16::from(byte) + carry;
        carry = sum >> 8;
        sum as u8
    });
    let bit = |number: &[u8; 33], i: usize| (number[i / 8] >> (i % 8) & 1) as i8;
    std::array::from_fn(|i| bit(&tripled, i + 1) - bit(&bytes, i + 1))
}

pub fn ladder_vartime(point: &ProjectivePoint, digits: &[i8; 257]) -> ProjectivePoint {
    let digits = digits.iter().rev().skip_while(|&&digit| digit == 0);
    digits.fold(ProjectivePoint::IDENTITY, |sum, digit| match digit {
        0 => sum.double(),
        1 => sum.double() + point,
        _ => sum.double() - point,
    })
}
