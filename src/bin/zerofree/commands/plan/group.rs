//! The group that a plan is for.

use std::fmt;

use clap::ValueEnum;
use zerofree::numeration::BigUint;

/// The curves known by name.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Curve {
    #[value(alias = "k256")]
    Secp256k1,
    #[value(aliases = ["p-256", "secp256r1", "prime256v1"])]
    P256,
}

impl Curve {
    pub fn name(self) -> &'static str {
        match self {
            Self::Secp256k1 => "secp256k1",
            Self::P256 => "p256",
        }
    }

    /// Tests compare these with the orders in the k256 and p256 crates.
    fn order(self) -> BigUint {
        let [high, low]: [u128; 2] = match self {
            Self::Secp256k1 => [
                0xffffffff_ffffffff_ffffffff_fffffffe,
                0xbaaedce6_af48a03b_bfd25e8c_d0364141,
            ],
            Self::P256 => [
                0xffffffff_00000000_ffffffff_ffffffff,
                0xbce6faad_a7179e84_f3b9cac2_fc632551,
            ],
        };
        (BigUint::from(high) << 128) + low
    }
}

/// A group, of which only the order matters.
#[derive(PartialEq, Eq)]
pub struct Group(BigUint);

impl Group {
    pub fn new(order: BigUint) -> Self {
        Self(order)
    }

    pub fn of(curve: Curve) -> Self {
        Self(curve.order())
    }

    pub fn order(&self) -> &BigUint {
        &self.0
    }

    pub fn curve(&self) -> Option<Curve> {
        Curve::value_variants()
            .iter()
            .copied()
            .find(|curve| curve.order() == self.0)
    }
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.curve() {
            Some(curve) => f.write_str(curve.name()),
            None => write!(f, "a group of order {}", self.0),
        }
    }
}
