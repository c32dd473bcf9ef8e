//! ECDSA, BIP-340 and ECDH against k256 and libsecp256k1, on every back end.

#![no_main]

mod operands;

use k256::{
    AffinePoint, NonZeroScalar,
    elliptic_curve::{
        rand_core::{TryCryptoRng, TryRng},
        sec1::ToSec1Point,
    },
};
use libfuzzer_sys::fuzz_target;
use operands::{Operands, on_every_backend};
use secp256k1::{Message, PublicKey, SecretKey, ecdsa::RecoverableSignature};
use std::convert::Infallible;
use zerofree::schemes::DEFAULT;

fuzz_target!(|data: &[u8]| run(Operands::new(data)));

fn run(mut input: Operands<'_>) {
    let kind = input.take::<u8>() % 5;
    if kind == 0 {
        return read_key(input.rest());
    }
    let Some(secret) = NonZeroScalar::new(input.scalar(&DEFAULT)).into_option() else {
        return;
    };
    match kind {
        1 => ecdsa(secret, None, input.rest()),
        2 => ecdsa(secret, Some(Entropy(input.take())), input.rest()),
        3 => schnorr(secret, &input.take(), input.rest()),
        _ => ecdh(secret, input.point()),
    }
}

fn libsecp_key(secret: NonZeroScalar) -> SecretKey {
    SecretKey::from_secret_bytes(secret.to_bytes().into()).unwrap()
}

fn read_key(bytes: &[u8]) {
    let ecdsa = k256::ecdsa::SigningKey::from_slice(bytes).ok();
    let schnorr = k256::schnorr::SigningKey::from_slice(bytes).ok();
    on_every_backend(|backend| {
        let key = zerofree::ecdsa::SigningKey::from_slice(bytes).ok();
        assert_eq!(
            key.map(|key| (key.to_bytes(), *key.verifying_key())),
            ecdsa
                .as_ref()
                .map(|key| (key.to_bytes(), *key.verifying_key())),
            "{backend}"
        );
        let key = zerofree::schnorr::SigningKey::from_slice(bytes).ok();
        assert_eq!(
            key.map(|key| (key.to_bytes(), *key.verifying_key())),
            schnorr
                .as_ref()
                .map(|key| (key.to_bytes(), *key.verifying_key())),
            "{backend}"
        );
    });
}

fn ecdsa(secret: NonZeroScalar, entropy: Option<Entropy>, prehash: &[u8]) {
    let (mut digest, length) = ([0; 32], prehash.len().min(32));
    digest[32 - length..].copy_from_slice(&prehash[..length]);

    // With debug assertions, k256 panics at an empty prehash.
    let for_k256 = if prehash.is_empty() { &digest } else { prehash };
    let theirs = k256::ecdsa::SigningKey::from(secret);
    let (message, key) = (Message::from_digest(digest), libsecp_key(secret));
    let (expected, libsecp) = match entropy {
        None => (
            theirs.sign_prehash_recoverable(for_k256),
            RecoverableSignature::sign_ecdsa_recoverable(message, &key),
        ),
        Some(mut entropy) => (
            theirs
                .sign_prehash_recoverable_with_rng(&mut entropy, for_k256)
                .unwrap(),
            RecoverableSignature::sign_ecdsa_recoverable_with_noncedata(message, &key, &entropy.0),
        ),
    };
    let (id, bytes) = libsecp.serialize_compact();
    assert_eq!(
        (expected.0.to_bytes().into(), expected.1.to_byte()),
        (bytes, u8::from(id))
    );

    on_every_backend(|backend| {
        let ours = zerofree::ecdsa::SigningKey::from(secret);
        let found = match entropy {
            None => ours.sign_prehash_recoverable(prehash),
            Some(mut entropy) => ours
                .sign_prehash_recoverable_with_rng(&mut entropy, prehash)
                .unwrap(),
        };
        assert_eq!(found, expected, "{backend}");
    });
}

fn schnorr(secret: NonZeroScalar, aux: &[u8; 32], message: &[u8]) {
    let expected = k256::schnorr::SigningKey::from(secret)
        .sign_raw(message, aux)
        .unwrap();
    let libsecp =
        secp256k1::schnorr::sign_with_aux_rand(message, &libsecp_key(secret).keypair(), aux);
    assert_eq!(expected.to_bytes(), libsecp.to_byte_array());
    on_every_backend(|backend| {
        let found = zerofree::schnorr::SigningKey::from(secret).sign_raw(message, aux);
        assert_eq!(found.unwrap(), expected, "{backend}");
    });
}

fn ecdh(secret: NonZeroScalar, point: AffinePoint) {
    let expected = *k256::ecdh::diffie_hellman(secret, point).raw_secret_bytes();
    if point != AffinePoint::IDENTITY {
        let public = PublicKey::from_slice(point.to_sec1_point(false).as_bytes()).unwrap();
        let libsecp = secp256k1::ecdh::shared_secret_point(&public, &libsecp_key(secret));
        assert_eq!(expected[..], libsecp[..32]);
    }
    on_every_backend(|backend| {
        let found = zerofree::ecdh::diffie_hellman(secret, point);
        assert_eq!(*found.raw_secret_bytes(), expected, "{backend}");
    });
}

/// A generator that answers each request for 32 bytes with these.
#[derive(Clone, Copy)]
struct Entropy([u8; 32]);

impl TryRng for Entropy {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        unreachable!("the signers draw bytes")
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        unreachable!("the signers draw bytes")
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        out.copy_from_slice(&self.0);
        Ok(())
    }
}

impl TryCryptoRng for Entropy {}
