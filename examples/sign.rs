//! One ECDSA signature, step by step: nonce, digits, point, equation. k256 verifies it.
//!
//! This shows where `recode_scalar` fits. Real code should use `zerofree::ecdsa::SigningKey`,
//! which gives the same bytes and also wipes the key and the nonce from the stack.

use k256::{
    FieldBytes, Scalar, Secp256k1, SecretKey, U256,
    ecdsa::{Signature, VerifyingKey, signature::Verifier},
    elliptic_curve::{Curve, Generate, ops::Reduce, point::AffineCoordinates},
    sha2::{Digest, Sha256},
};
use rfc6979::KGenerator;
use zerofree::{FixedBase, ecdsa::SigningKey, recode_scalar, schemes};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let secret = SecretKey::generate();
    let message = b"no digit is zero";
    let hash = Sha256::digest(message);

    let mut nonce = FieldBytes::default();
    KGenerator::<Sha256, U256>::new(&secret.to_bytes(), &hash, &[], &Secp256k1::ORDER)
        .fill_next_k(&mut nonce);
    let k = Scalar::reduce(&nonce);

    // The digits are as secret as the nonce. Only their number is public.
    let recoding = recode_scalar(&k, &schemes::DEFAULT);
    let point = FixedBase::generator().mul_recoded(&recoding)?;

    let r = Scalar::reduce(&point.x());
    let k_inverse = k.invert().expect("an RFC 6979 nonce is not 0");
    let s = k_inverse * (Scalar::reduce(&hash) + r * *secret.to_nonzero_scalar());
    let signature = Signature::from_scalars(r, s)?.normalize_s();

    VerifyingKey::from(secret.public_key()).verify(message, &signature)?;
    let (from_signing_key, _) = SigningKey::from(&secret).sign_recoverable(message);
    assert_eq!(signature, from_signing_key);

    let (length, base) = (recoding.digits().len(), schemes::DEFAULT.base());
    println!("nonce:     {length} nonzero digits in base {base}");
    println!("back end:  {}", zerofree::backend());
    println!("signature: {signature:x}");
    println!("k256 verifies it.");
    println!("Real code should use zerofree::ecdsa::SigningKey, which gives the same bytes.");
    Ok(())
}
