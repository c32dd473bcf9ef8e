//! One body of signing code, compiled against k256 and against zerofree. Only a `use` line differs.

#![allow(clippy::duplicate_mod)]

#[path = "."]
mod with_k256 {
    use k256::{ecdh, ecdsa, schnorr};
    pub mod signing_code;
}

#[path = "."]
mod with_zerofree {
    use zerofree::{ecdh, ecdsa, schnorr};
    pub mod signing_code;
}

use crate::{common::backends::on_every_backend, inputs::keys};
use k256::SecretKey;

#[test]
fn the_same_code_gives_the_same_bytes_with_either_crate() {
    let secrets = keys()
        .into_iter()
        .take(5)
        .map(|key| SecretKey::from_bytes(&key.to_bytes()));
    for secret in secrets.map(Result::unwrap) {
        let expected = with_k256::signing_code::run(&secret);
        on_every_backend(|backend| {
            let found = with_zerofree::signing_code::run(&secret);
            assert_eq!(found.len(), expected.len());
            for (found, expected) in found.iter().zip(&expected) {
                assert_eq!(found, expected, "{backend}");
            }
        });
    }
}
