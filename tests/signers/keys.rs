//! Reading, drawing, converting and printing keys.

use crate::{
    common::{
        numbers::{bytes, order},
        random::Seeded,
    },
    inputs::{Scripted, keys},
};
use k256::{
    SecretKey,
    elliptic_curve::Generate,
    pkcs8::{DecodePrivateKey, EncodePrivateKey, LineEnding},
};
use std::io::ErrorKind;
use zerofree::{ecdsa, schnorr};

fn out_of_range() -> [[u8; 32]; 4] {
    [[0; 32], bytes(&order()), bytes(&(order() + 1)), [0xff; 32]]
}

#[test]
fn zero_and_keys_from_the_order_up_are_refused_with_k256s_error() {
    for bytes in out_of_range() {
        let expected = k256::ecdsa::SigningKey::from_slice(&bytes).unwrap_err();
        for error in [
            ecdsa::SigningKey::from_bytes(&bytes.into()).unwrap_err(),
            ecdsa::SigningKey::from_slice(&bytes).unwrap_err(),
            ecdsa::SigningKey::try_from(&bytes[..]).unwrap_err(),
            schnorr::SigningKey::from_bytes(&bytes.into()).unwrap_err(),
            schnorr::SigningKey::from_slice(&bytes).unwrap_err(),
            schnorr::SigningKey::try_from(&bytes[..]).unwrap_err(),
        ] {
            assert_eq!(
                format!("{error} {error:?}"),
                format!("{expected} {expected:?}")
            );
        }
    }
}

#[test]
fn a_slice_of_any_length_is_read_or_refused_as_in_k256() {
    let mut rng = Seeded::new(35);
    for length in 0..=65 {
        for slice in [rng.message(length), vec![0; length], vec![0xff; length]] {
            assert_eq!(
                ecdsa::SigningKey::from_slice(&slice)
                    .ok()
                    .map(|key| key.to_bytes()),
                k256::ecdsa::SigningKey::from_slice(&slice)
                    .ok()
                    .map(|key| key.to_bytes()),
                "{slice:02x?}"
            );
            assert_eq!(
                schnorr::SigningKey::from_slice(&slice)
                    .ok()
                    .map(|key| key.to_bytes()),
                k256::schnorr::SigningKey::from_slice(&slice)
                    .ok()
                    .map(|key| key.to_bytes()),
                "{slice:02x?}"
            );
        }
    }
}

#[test]
fn drawing_a_key_passes_over_values_out_of_range_as_in_k256() {
    let wanted = Seeded::new(36).bytes();
    let script = [out_of_range().as_flattened(), &wanted].concat();
    let theirs = k256::ecdsa::SigningKey::try_generate_from_rng(&mut Scripted(&script)).unwrap();
    assert_eq!(theirs.to_bytes(), wanted);

    let key = ecdsa::SigningKey::try_generate_from_rng(&mut Scripted(&script)).unwrap();
    assert_eq!(key.to_bytes(), wanted);
    let theirs = k256::schnorr::SigningKey::try_generate_from_rng(&mut Scripted(&script)).unwrap();
    let key = schnorr::SigningKey::try_generate_from_rng(&mut Scripted(&script)).unwrap();
    assert_eq!(key.to_bytes(), theirs.to_bytes());
}

#[test]
fn a_generator_that_fails_gives_its_own_error_and_no_key() {
    let errors = [
        ecdsa::SigningKey::try_generate_from_rng(&mut Scripted(&[0; 40])).unwrap_err(),
        schnorr::SigningKey::try_generate_from_rng(&mut Scripted(&[0; 40])).unwrap_err(),
    ];
    assert_eq!(
        errors.map(|error| error.kind()),
        [ErrorKind::UnexpectedEof; 2]
    );
}

#[test]
fn keys_from_the_system_differ() {
    assert_ne!(ecdsa::SigningKey::generate(), ecdsa::SigningKey::generate());
    assert_ne!(
        schnorr::SigningKey::generate().to_bytes(),
        schnorr::SigningKey::generate().to_bytes()
    );
}

#[test]
fn pkcs8_and_pem_pass_through_secret_key_in_both_directions() {
    for secret in keys() {
        let theirs = k256::ecdsa::SigningKey::from_bytes(&secret.to_bytes()).unwrap();
        let der = theirs.to_pkcs8_der().unwrap();
        let pem = theirs.to_pkcs8_pem(LineEnding::LF).unwrap();
        let sec1 = SecretKey::from(&theirs)
            .to_sec1_pem(LineEnding::LF)
            .unwrap();
        for read in [
            SecretKey::from_pkcs8_der(der.as_bytes()).unwrap(),
            SecretKey::from_pkcs8_pem(&pem).unwrap(),
            SecretKey::from_sec1_pem(&sec1).unwrap(),
            pem.parse().unwrap(),
        ] {
            let key = ecdsa::SigningKey::from(&read);
            assert_eq!(key.verifying_key(), theirs.verifying_key());
            assert_eq!(
                SecretKey::from(&key).to_pkcs8_der().unwrap().as_bytes(),
                der.as_bytes()
            );
            assert_eq!(
                SecretKey::from(key).to_pkcs8_pem(LineEnding::LF).unwrap(),
                pem
            );
            assert_eq!(
                schnorr::SigningKey::from(&read).verifying_key(),
                k256::schnorr::SigningKey::from(&read).verifying_key()
            );
        }
    }
}

#[test]
fn a_key_passes_to_and_from_k256s_type_by_its_scalar() {
    for secret in keys() {
        let key = ecdsa::SigningKey::from_bytes(&secret.to_bytes()).unwrap();
        let theirs = k256::ecdsa::SigningKey::from(*key.as_nonzero_scalar());
        assert_eq!(ecdsa::SigningKey::from(*theirs.as_nonzero_scalar()), key);

        let key = schnorr::SigningKey::from_bytes(&secret.to_bytes()).unwrap();
        let theirs = k256::schnorr::SigningKey::from(*key.as_nonzero_scalar());
        assert_eq!(
            schnorr::SigningKey::from(*theirs.as_nonzero_scalar()).to_bytes(),
            key.to_bytes()
        );
    }
}

#[test]
fn debug_shows_nothing_of_a_key() {
    let bytes = Seeded::new(37).bytes();
    let ecdsa = ecdsa::SigningKey::from_slice(&bytes).unwrap();
    let schnorr = schnorr::SigningKey::from_slice(&bytes).unwrap();
    for key in [&ecdsa as &dyn std::fmt::Debug, &schnorr] {
        assert_eq!(format!("{key:?}"), "SigningKey { .. }");
        assert_eq!(format!("{key:#x?}"), "SigningKey { .. }");
    }
}
