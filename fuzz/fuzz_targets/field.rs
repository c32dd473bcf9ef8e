//! Each back end's field operations and inversion against crypto-bigint.
#![no_main]

use k256::{
    Secp256k1,
    elliptic_curve::{
        Curve,
        bigint::{NonZero, U256},
    },
};
use libfuzzer_sys::fuzz_target;
use zerofree::probe::fields;

const P: NonZero<U256> = NonZero::<U256>::new_unwrap(U256::from_u64(0x1_0000_03d1).wrapping_neg());

fn times(a: &U256, b: &U256) -> U256 {
    a.mul_mod_vartime(b, &P)
}

/// Any words, and the ends of a run of bits to flip: mutation alone seldom makes long carries.
type Operand = ([u64; 4], [u8; 2]);

fn operand((words, edges): Operand) -> U256 {
    edges.iter().fold(U256::from_words(words), |number, &edge| {
        number ^ U256::MAX.shl_vartime(edge.into())
    })
}

fuzz_target!(|input: ([i8; 4], [Operand; 4])| {
    // Together the weights reach 200 at most.
    let mut room = 200;
    let weights = input.0.map(|weight| {
        let weight = (2 * i16::from(weight) + i16::from(weight & 1)).clamp(-room, room);
        room -= weight.abs();
        weight
    });
    let operands = input.1.map(operand);
    let a: [U256; 8] = std::array::from_fn(|i| operands[i % 4]);
    let b: [U256; 8] = std::array::from_fn(|i| operands[(i + 1 + i / 4) % 4]);

    let sums: [U256; 8] = std::array::from_fn(|i| {
        let terms = [times(&a[i], &b[i]), times(&a[i], &a[i]), a[i], b[i]];
        terms
            .iter()
            .zip(weights)
            .fold(U256::ZERO, |sum, (term, weight)| {
                let term = times(term, &weight.unsigned_abs().into());
                if weight < 0 {
                    sum.sub_mod(&term, &P)
                } else {
                    sum.add_mod(&term, &P)
                }
            })
    });
    let next =
        std::array::from_fn(|i| times(&sums[i], &sums[i].sub_mod(&a[i].rem_vartime(&P), &P)));
    let words = |numbers: [U256; 8]| numbers.map(U256::to_words);

    let n = Secp256k1::ORDER.as_nz_ref();
    let value = operands[0].rem_vartime(n);
    for field in fields() {
        assert_eq!(
            field.combine(&words(a), &words(b), weights),
            [words(sums), words(next)]
        );
        let inverses = field.invert(&value.to_words());
        assert_eq!(
            field.invert_both(&value.to_words(), &value.to_words()),
            inverses
        );
        for (inverse, modulus) in inverses.map(U256::from_words).iter().zip([&P, n]) {
            assert!(*inverse < modulus.get());
            if value == U256::ZERO {
                assert_eq!(*inverse, U256::ZERO);
            } else {
                assert_eq!(inverse.mul_mod_vartime(&value, modulus), U256::ONE);
            }
        }
    }
});
