//! Pedersen commitments v·G + r·H, with a fixed-base table for each of G and H.

use k256::{
    AffinePoint, ProjectivePoint, Scalar,
    elliptic_curve::{Generate, point::DecompactPoint},
    sha2::{Digest, Sha256},
};
use zerofree::{FixedBase, mul_generator};

/// A point whose x is a hash, so that nobody knows its logarithm to the base G. Whoever did could
/// open a commitment to any value. The label is public, so the search may take variable time.
fn second_base(label: &str) -> AffinePoint {
    (0u32..)
        .map(|counter| Sha256::digest(format!("{label} {counter}")))
        .find_map(|x| AffinePoint::decompact(&x).into_option())
        .expect("half of all x are on the curve")
}

fn main() -> Result<(), zerofree::Error> {
    let h = FixedBase::new(&second_base("zerofree Pedersen example"))?;
    let commit = |value: u64, blinding: &Scalar| {
        ProjectivePoint::from(mul_generator(&value.into())) + h.mul(blinding)
    };

    let (r, s) = (Scalar::generate(), Scalar::generate());
    let sum = commit(30, &r) + commit(12, &s);
    assert_eq!(sum, commit(42, &(r + s)));
    assert_ne!(sum, commit(43, &(r + s)));

    println!("The commitments to 30 and 12 add up to one that opens to 42, and not to 43.");
    Ok(())
}
