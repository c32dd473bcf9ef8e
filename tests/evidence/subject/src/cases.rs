//! The operations that every check runs.

use crate::{
    controls,
    inputs::{Inputs, Replay, TABLE},
};
use std::{fmt, hint::black_box};
use zerofree::{
    Backend, FixedBase, Scheme, ecdh, ecdsa,
    k256::{
        SecretKey, elliptic_curve::Generate, schnorr::signature::hazmat::RandomizedPrehashSigner,
    },
    ladder, recode_scalar, schemes, schnorr,
};

const KIB: usize = 1024;
pub const DIGEST: [u8; 32] = [0x5a; 32];

/// What is wrong with a control.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Leak {
    /// Branches that change the time by much.
    Branch,
    Index,
    /// A secret divisor, or a secret mask on a load.
    Operand,
    Stack,
}

/// The name of an operation, and what is expected of it.
pub struct Case {
    pub group: String,
    pub name: String,
    pub leak: Option<Leak>,
    /// The most stack that it may take.
    pub stack: usize,
    /// Whether its result is public, so that copies of it may stay on the stack.
    pub public_result: bool,
    /// Whether k256 tests the key for validity. Every key passes, which Valgrind cannot know.
    pub revalidates: bool,
}

impl Case {
    pub fn new(group: impl ToString, name: impl ToString) -> Self {
        Self {
            group: group.to_string(),
            name: name.to_string(),
            leak: None,
            stack: 16 * KIB,
            public_result: false,
            revalidates: false,
        }
    }

    fn stack(self, kib: usize) -> Self {
        Self {
            stack: kib * KIB,
            ..self
        }
    }

    fn public_result(self) -> Self {
        Self {
            public_result: true,
            ..self
        }
    }

    /// Prints the verdict, and tells whether it is the right one: a control must be caught.
    pub fn report(&self, leaks: bool, detail: impl fmt::Display) -> bool {
        let verdict = match (leaks, self.leak.is_some()) {
            (false, false) => "ok",
            (true, true) => "caught",
            (true, false) => "FAILED",
            (false, true) => "MISSED",
        };
        println!("{verdict:<7}{:<52}{detail}", self.to_string());
        leaks == self.leak.is_some()
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.group, self.name)
    }
}

pub trait Check {
    /// Checks one operation, and tells whether it passed.
    fn case<T>(&mut self, case: &Case, run: impl Fn(&mut Inputs) -> T) -> bool;
}

/// Runs `check` on everything, and tells whether all passed.
pub fn all(check: &mut impl Check) -> bool {
    let mut passed = controls::all(check);
    // Each family, sign of base and stride, and both ways to find a digit: formula and scan.
    for (name, scheme) in [
        ("DEFAULT", &schemes::DEFAULT),
        ("MOLLER_NEG_16", &schemes::MOLLER_NEG_16),
        ("POSITIVE_NEG_32", &schemes::POSITIVE_NEG_32),
        ("POSITIVE_NEG_256", &schemes::POSITIVE_NEG_256),
        ("FOLD_1_4_16", &schemes::FOLD_1_4_16),
        ("FOLD_1_4_NEG_32", &schemes::FOLD_1_4_NEG_32),
        ("FOLD_MOLLER_64", &schemes::FOLD_MOLLER_64),
    ] {
        passed &= on_scheme(check, name, scheme);
    }
    for backend in Backend::available() {
        zerofree::set_backend(backend).unwrap();
        passed &= multiplications(check, backend) & keys(check, backend) & signers(check, backend);
        assert_eq!(zerofree::backend(), backend);
    }
    passed
}

fn on_scheme(check: &mut impl Check, name: &str, scheme: &'static Scheme) -> bool {
    let ladder_stack = if scheme.base().abs() <= 64 { 16 } else { 40 };
    check.case(&Case::new("recode_scalar", name), |i| {
        recode_scalar(&i.scalar, scheme)
    }) & check.case(&Case::new("digits", name), |i| {
        // A digit or a sum in a register would be the caller's copy, which a call might spill.
        let sum = &mut i.bytes[0];
        for digit in recode_scalar(&i.scalar, scheme).digits() {
            *black_box(&mut *sum) ^= digit as u8;
        }
    }) & check.case(&Case::new("ladder", name).stack(ladder_stack), |i| {
        ladder(&i.projective, &recode_scalar(&i.scalar, scheme))
    })
}

fn multiplications(check: &mut impl Check, backend: Backend) -> bool {
    let (case, table) = (|name| Case::new(backend, name), &*TABLE);
    check.case(&case("mul_generator"), |i| {
        zerofree::mul_generator(&i.scalar)
    }) & check.case(&case("mul"), |i| zerofree::mul(&i.point, &i.scalar))
        & check.case(&case("FixedBase::mul"), |i| table.mul(&i.scalar))
        & check.case(&case("FixedBase::mul_recoded"), |i| {
            FixedBase::generator().mul_recoded(&recode_scalar(&i.scalar, &schemes::DEFAULT))
        })
        & check.case(&case("batch on the generator").stack(128), |i| {
            zerofree::mul_generator_batch(&i.scalars, &mut i.out).unwrap();
        })
        & check.case(&case("batch on a FixedBase").stack(128), |i| {
            table.mul_batch(&i.scalars, &mut i.out).unwrap();
        })
        & check.case(&case("batch on any points").stack(128), |i| {
            zerofree::mul_batch(&i.points, &i.scalars, &mut i.out).unwrap();
        })
}

fn keys(check: &mut impl Check, backend: Backend) -> bool {
    let case = |name| Case::new(backend, name);
    check.case(&case("ECDSA key from bytes"), |i| {
        ecdsa::SigningKey::from_slice(&i.bytes)
    }) & check.case(&case("ECDSA key from a SecretKey"), |i| {
        ecdsa::SigningKey::from(&i.secret_key)
    }) & check.case(
        &Case {
            revalidates: true,
            ..case("ECDSA key to a SecretKey")
        },
        |i| SecretKey::from(&i.ecdsa),
    ) & check.case(&case("ECDSA key to bytes"), |i| i.ecdsa.to_bytes())
        & check.case(&case("ECDSA keys compared"), |i| {
            i.ecdsa == *std::hint::black_box(&i.ecdsa)
        })
        & check.case(&case("ECDSA key cloned"), |i| i.ecdsa.clone())
        & check.case(&case("BIP-340 key cloned"), |i| i.schnorr.clone())
        & check.case(&case("BIP-340 key from bytes"), |i| {
            schnorr::SigningKey::from_bytes(&i.bytes)
        })
        & check.case(&case("BIP-340 key generated"), |i| {
            schnorr::SigningKey::try_generate_from_rng(&mut Replay(&i.bytes))
        })
}

fn signers(check: &mut impl Check, backend: Backend) -> bool {
    let case = |name| Case::new(backend, name).public_result();
    check.case(&case("ECDSA signature"), |i| {
        i.ecdsa.sign_prehash_recoverable(&DIGEST)
    }) & check.case(&case("ECDSA signature, randomised"), |i| {
        i.ecdsa
            .sign_prehash_recoverable_with_rng(&mut Replay(&i.bytes), &DIGEST)
    }) & check.case(&case("BIP-340 signature"), |i| {
        i.schnorr.sign_raw(&DIGEST, i.bytes.as_ref())
    }) & check.case(&case("BIP-340 signature, randomised"), |i| {
        i.schnorr
            .sign_prehash_with_rng(&mut Replay(&i.bytes), &DIGEST)
    }) & check.case(&Case::new(backend, "ECDH"), |i| {
        // By value, the caller would leave copies of the secrets.
        let (secret, point) = (&i.nonzero, &i.point);
        ecdh::diffie_hellman(secret, point)
    })
}
