//! A new crate whose only dependency is zerofree.

use zerofree::ecdsa::{
    Error, Signature, SigningKey,
    signature::{Signer, Verifier},
};

fn main() -> Result<(), Error> {
    let key = SigningKey::from_slice(&[7; 32])?;
    let signature: Signature = key.sign(b"message");
    key.verifying_key().verify(b"message", &signature)?;
    println!("signed on the {} back end", zerofree::backend());
    Ok(())
}
