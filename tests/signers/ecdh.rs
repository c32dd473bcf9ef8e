//! Shared secrets.

use crate::{
    common::{
        backends::on_every_backend,
        libsecp,
        random::{Seeded, any_key, any_point, cases},
    },
    inputs::keys,
};
use k256::{
    AffinePoint, NonZeroScalar, Scalar,
    elliptic_curve::point::{AffineCoordinates, DecompactPoint},
};
use proptest::prelude::*;
use zerofree::ecdh::{SharedSecret, diffie_hellman};

/// Compares every back end with both peers, and gives the secret.
fn assert_agrees(secret: &Scalar, point: &AffinePoint) -> SharedSecret {
    let secret = NonZeroScalar::new(*secret).unwrap();
    let expected = k256::ecdh::diffie_hellman(secret, point);
    assert_eq!(
        expected.raw_secret_bytes(),
        &libsecp::mul(point, &secret).x(),
        "the peers differ"
    );
    on_every_backend(|backend| {
        let found = diffie_hellman(secret, point);
        assert_eq!(
            found.raw_secret_bytes(),
            expected.raw_secret_bytes(),
            "{backend} {secret} {point:?}"
        );
    });
    diffie_hellman(secret, point)
}

#[test]
fn edge_keys_agree_with_each_other_as_in_the_peers() {
    for theirs in keys() {
        let point = libsecp::mul_generator(&theirs);
        for ours in keys() {
            assert_agrees(&ours, &point);
        }
    }
}

#[test]
fn the_identity_gives_zeros_as_in_k256() {
    for secret in keys() {
        assert_eq!(
            *assert_agrees(&secret, &AffinePoint::IDENTITY).raw_secret_bytes(),
            [0; 32]
        );
    }
}

#[test]
fn a_secret_keeps_its_leading_zeros() {
    let secret = Seeded::new(33).scalar();
    let mut small_xs = (1..20u32).map(|x| Scalar::from(x).to_bytes());
    let shared = small_xs
        .find_map(|x| AffinePoint::decompact(&x).into_option())
        .unwrap();
    let point = (shared * secret.invert().unwrap()).to_affine();
    assert_eq!(
        *assert_agrees(&secret, &point).raw_secret_bytes(),
        shared.x()
    );
}

#[test]
fn debug_shows_nothing_of_the_secret() {
    let mut rng = Seeded::new(34);
    let shared = assert_agrees(&rng.scalar(), &rng.point());
    assert_eq!(format!("{shared:#x?}"), "SharedSecret { .. }");
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn any_key_agrees_with_any_point_as_in_the_peers(secret in any_key(), point in any_point()) {
        assert_agrees(&secret, &point);
    }
}
