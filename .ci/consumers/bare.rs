//! A static library with no `std` and no allocator, that signs and derives a shared secret.
#![no_std]

use zerofree::{ecdh, ecdsa, schnorr};

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

#[unsafe(no_mangle)]
pub extern "C" fn sign(key: &[u8; 32], digest: &[u8; 32], out: &mut [[u8; 64]; 3]) -> bool {
    let (Ok(ecdsa), Ok(schnorr)) = (
        ecdsa::SigningKey::from_slice(key),
        schnorr::SigningKey::from_slice(key),
    ) else {
        return false;
    };
    let Ok(signature) = schnorr.sign_raw(digest, &[0; 32]) else {
        return false;
    };
    let shared = ecdh::diffie_hellman(
        ecdsa.as_nonzero_scalar(),
        schnorr.verifying_key().as_affine(),
    );
    out[0] = ecdsa.sign_prehash_recoverable(digest).0.to_bytes().into();
    out[1] = signature.to_bytes();
    out[2][..32].copy_from_slice(shared.raw_secret_bytes());
    true
}
