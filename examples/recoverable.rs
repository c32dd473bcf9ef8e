//! A signature from which the verifier recovers the public key.

use zerofree::{
    ecdsa::{Error, SigningKey, VerifyingKey},
    k256::elliptic_curve::Generate,
};

fn main() -> Result<(), Error> {
    let key = SigningKey::generate();
    let message = b"pay 5 to Bob";
    let (signature, id) = key.sign_recoverable(message);

    let recovered = VerifyingKey::recover_from_msg(message, &signature, id)?;
    assert_eq!(&recovered, key.verifying_key());

    // Recovery succeeds for another message too, with another key. Always compare the key.
    let other = VerifyingKey::recover_from_msg(b"pay 500 to Bob", &signature, id)?;
    assert_ne!(&other, key.verifying_key());

    println!("signature:     {signature:x}");
    println!("recovery id:   {}", id.to_byte());
    println!("recovered key: {:x}", recovered.to_sec1_point(true));
    Ok(())
}
