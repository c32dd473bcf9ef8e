//! The plain ladder agrees with the curve crate's own multiplication.

use crate::{
    common::{
        numbers::{integer, reduce},
        random::{Seeded, any_point, any_scalar, cases},
    },
    model,
};
use k256::{
    ProjectivePoint,
    elliptic_curve::{CurveArithmetic, Group, ops::Double},
};
use num_bigint::BigInt;
use proptest::prelude::*;
use zerofree::{Scheme, ladder, recode_scalar, schemes};

/// Tries 0, ±1, twice the extreme digits, both ends of the interval and random scalars.
fn assert_multiplies<C: CurveArithmetic<ProjectivePoint: Double>>(scheme: &Scheme<C>) {
    let mut rng = Seeded::new(5);
    let point = C::ProjectivePoint::generator() * reduce::<C::Scalar>(&integer(&rng.scalar()));
    let (least, greatest) = (scheme.digits()[0], *scheme.digits().last().unwrap());
    let first = model::offset(scheme.plan());

    let small = [0, 1, -1, 2 * least, -2 * least, 2 * greatest, -2 * greatest].map(BigInt::from);
    // The last member is one stride below the first, modulo the order.
    let ends = [&first - scheme.plan().stride(), first];
    let random = [(); 4].map(|()| integer(&rng.scalar()));
    for k in small.iter().chain(&ends).chain(&random) {
        let scalar: C::Scalar = reduce(k);
        let product = ladder(&point, &recode_scalar(&scalar, scheme));
        assert_eq!(product, point * scalar, "{k} {scheme:?}");
    }
}

#[test]
fn every_scheme_multiplies_on_secp256k1() {
    for scheme in schemes::ALL {
        assert_multiplies(scheme);
    }
}

#[cfg(feature = "numeration")]
#[test]
fn every_digit_set_multiplies_on_p256_with_a_plan_for_its_order() {
    for listed in schemes::ALL {
        let digits: Vec<i64> = listed.digits().iter().map(|&digit| digit.into()).collect();
        let system = zerofree::numeration::System::new(listed.base().into(), &digits).unwrap();
        assert_multiplies(&system.scheme::<p256::NistP256>().unwrap());
    }
}

#[test]
fn every_scheme_keeps_the_identity() {
    let k = Seeded::new(6).scalar();
    for scheme in schemes::ALL {
        let product = ladder(&ProjectivePoint::IDENTITY, &recode_scalar(&k, scheme));
        assert_eq!(product, ProjectivePoint::IDENTITY);
    }
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn any_scheme_multiplies_any_point(i in 0..schemes::ALL.len(), point in any_point(), k in any_scalar()) {
        let point = ProjectivePoint::from(point);
        prop_assert_eq!(ladder(&point, &recode_scalar(&k, schemes::ALL[i])), point * k);
    }
}
