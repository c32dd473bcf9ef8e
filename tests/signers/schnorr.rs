//! BIP-340 signatures.

use crate::{
    common::{
        backends::on_every_backend,
        libsecp,
        random::{Seeded, any_bytes, any_key, cases},
    },
    inputs::{Scripted, digests, keys, messages},
};
use k256::{
    AffinePoint, Scalar,
    elliptic_curve::point::AffineCoordinates,
    sha2::{Digest, Sha256},
};
use proptest::prelude::*;
use zerofree::schnorr::{
    Signature, SigningKey,
    signature::{
        RandomizedSigner, Signer,
        hazmat::{PrehashSigner, RandomizedPrehashSigner},
    },
};

fn signing_key(secret: &Scalar) -> SigningKey {
    SigningKey::from_bytes(&secret.to_bytes()).unwrap()
}

/// Compares every back end with both peers, and gives the signature.
fn assert_signs(secret: &Scalar, message: &[u8], aux: &[u8; 32]) -> Signature {
    let theirs = k256::schnorr::SigningKey::from_bytes(&secret.to_bytes()).unwrap();
    let expected = theirs.sign_raw(message, aux).unwrap();
    let public = theirs.verifying_key();
    let libsecp = libsecp::schnorr(secret, message, aux);
    assert_eq!(
        (public.to_bytes().into(), expected.to_bytes()),
        libsecp,
        "the peers differ"
    );

    on_every_backend(|backend| {
        let key = signing_key(secret);
        assert_eq!(key.verifying_key(), public, "{backend} {secret:?}");
        assert_eq!(key.to_bytes(), theirs.to_bytes(), "{backend} {secret:?}");
        assert_eq!(
            key.sign_raw(message, aux).unwrap(),
            expected,
            "{backend} {secret:?} {aux:02x?}"
        );
    });
    expected
}

#[test]
fn edge_keys_sign_edge_digests_as_the_peers_do() {
    let mut rng = Seeded::new(30);
    for secret in keys() {
        for digest in digests() {
            let choices = [[0; 32], [0xff; 32], rng.bytes()];
            assert_signs(&secret, &digest, &rng.pick(&choices));
        }
    }
}

#[test]
fn a_message_of_any_length_signs_as_in_the_peers() {
    let mut rng = Seeded::new(31);
    for message in messages() {
        assert_signs(&rng.scalar(), &message, &rng.bytes());
    }
}

#[test]
fn a_key_and_its_negation_are_one_key_whose_point_has_even_y() {
    for secret in keys() {
        let (key, negated) = (signing_key(&secret), signing_key(&-secret));
        assert_eq!(key.to_bytes(), negated.to_bytes());
        let point = (AffinePoint::GENERATOR * **key.as_nonzero_scalar()).to_affine();
        assert_eq!(key.verifying_key().as_affine(), &point);
        assert!(!bool::from(point.y_is_odd()));
    }
}

#[test]
fn signer_hashes_its_message_and_the_prehash_traits_do_not() {
    let mut rng = Seeded::new(32);
    let (secret, message, aux) = (rng.scalar(), rng.message(45), rng.bytes());
    let (key, hash) = (signing_key(&secret), Sha256::digest(&message));

    assert_eq!(key.sign(&message), assert_signs(&secret, &hash, &[0; 32]));
    assert_eq!(
        key.sign_prehash(&message).unwrap(),
        assert_signs(&secret, &message, &[0; 32])
    );
    let randomised = key
        .try_sign_with_rng(&mut Scripted(&aux), &message)
        .unwrap();
    assert_eq!(randomised, assert_signs(&secret, &hash, &aux));
    let randomised = key
        .sign_prehash_with_rng(&mut Scripted(&aux), &message)
        .unwrap();
    assert_eq!(randomised, assert_signs(&secret, &message, &aux));
}

#[test]
fn a_generator_that_fails_gives_an_error_and_no_signature() {
    let key = signing_key(&Scalar::ONE);
    assert!(
        key.sign_prehash_with_rng(&mut Scripted(&[1; 31]), b"message")
            .is_err()
    );
    assert!(
        key.try_sign_with_rng(&mut Scripted(&[1; 31]), b"message")
            .is_err()
    );
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn any_key_signs_any_message_as_the_peers_do(
        secret in any_key(),
        message in prop::collection::vec(any::<u8>(), 0..130),
        aux in any_bytes(),
    ) {
        assert_signs(&secret, &message, &aux);
    }
}
