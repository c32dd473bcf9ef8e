//! libsecp256k1 on one context, which is never randomised again. The crate's safe functions do
//! that after each call, at the cost of a second multiplication.

use secp256k1::{All, PublicKey, Secp256k1, ecdsa::Signature, ffi};
use std::ptr::null;

pub struct Libsecp(Secp256k1<All>);

impl Libsecp {
    pub fn new() -> Self {
        Self(Secp256k1::new())
    }

    pub fn mul_generator(&self, key: &[u8; 32]) -> PublicKey {
        // SAFETY: the context is live, `key` has 32 bytes, and success fills `point`.
        unsafe {
            let mut point = ffi::PublicKey::new();
            assert_eq!(
                ffi::secp256k1_ec_pubkey_create(self.0.ctx().as_ptr(), &mut point, key.as_ptr()),
                1
            );
            point.into()
        }
    }

    pub fn ecdsa(&self, key: &[u8; 32], digest: &[u8; 32]) -> [u8; 64] {
        // SAFETY: the context is live, the inputs have 32 bytes, and success fills `signature`.
        unsafe {
            let (context, mut signature) = (self.0.ctx().as_ptr(), ffi::Signature::new());
            let nonces = ffi::secp256k1_nonce_function_rfc6979;
            assert_eq!(
                ffi::secp256k1_ecdsa_sign(
                    context,
                    &mut signature,
                    digest.as_ptr(),
                    key.as_ptr(),
                    nonces,
                    null()
                ),
                1
            );
            Signature::from(signature).serialize_compact()
        }
    }

    pub fn keypair(&self, key: &[u8; 32]) -> ffi::Keypair {
        // SAFETY: the context is live, `key` has 32 bytes, and success fills `keypair`.
        unsafe {
            let mut keypair = ffi::Keypair::new();
            assert_eq!(
                ffi::secp256k1_keypair_create(self.0.ctx().as_ptr(), &mut keypair, key.as_ptr()),
                1
            );
            keypair
        }
    }

    pub fn schnorr(&self, keypair: &ffi::Keypair, message: &[u8; 32], aux: &[u8; 32]) -> [u8; 64] {
        let (context, mut signature) = (self.0.ctx().as_ptr(), [0; 64]);
        // SAFETY: the context is live, and each buffer has the length that the function expects.
        let status = unsafe {
            ffi::secp256k1_schnorrsig_sign32(
                context,
                signature.as_mut_ptr(),
                message.as_ptr(),
                keypair,
                aux.as_ptr(),
            )
        };
        assert_eq!(status, 1);
        signature
    }
}
