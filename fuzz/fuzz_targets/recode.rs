//! `recode_scalar` against big integers, for the catalogue and for the plans near it that pass the
//! check.

#![no_main]

mod operands;

use k256::Scalar;
use libfuzzer_sys::fuzz_target;
use operands::Operands;
use zerofree::{
    Plan, Scheme,
    numeration::{BigInt, BigUint},
    recode_scalar,
};

fn integer(scalar: &Scalar) -> BigInt {
    BigUint::from_bytes_be(&scalar.to_bytes()).into()
}

fn offset(scheme: &Scheme) -> BigInt {
    scheme.plan().offset().to_string().parse().unwrap()
}

fn check(k: &Scalar, scheme: &Scheme) {
    let digits: Vec<i32> = recode_scalar(k, scheme).digits().collect();
    assert_eq!(digits.len(), scheme.plan().length());
    assert!(
        digits
            .iter()
            .all(|digit| *digit != 0 && scheme.digits().contains(digit))
    );

    let order = integer(&-Scalar::ONE) + 1;
    let value = digits
        .iter()
        .rev()
        .fold(BigInt::ZERO, |sum, digit| sum * scheme.base() + digit);
    assert_eq!((&value - integer(k)) % &order, BigInt::ZERO);
    assert!((offset(scheme)..offset(scheme) + order * scheme.plan().stride()).contains(&value));
}

fuzz_target!(|data: &[u8]| run(Operands::new(data)));

fn run(mut input: Operands<'_>) {
    let scheme = input.scheme();
    check(&input.scalar(scheme), scheme);

    // The check of a plan is slow beside a recoding, so only some inputs move the offset.
    if input.take::<u8>() % 8 == 1 {
        let shift = (BigInt::from(input.take::<i32>()) << input.take::<u8>()) + input.take::<i8>();
        let (length, stride) = (scheme.plan().length(), scheme.plan().stride());
        let plan = Plan::new(length, &(offset(scheme) + shift).to_string(), stride).unwrap();
        if let Ok(moved) = Scheme::new(scheme.base(), scheme.digits(), &plan) {
            check(&input.scalar(&moved), &moved);
        }
    }
}
