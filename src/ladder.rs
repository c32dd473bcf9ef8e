//! The plain ladder, on a curve crate's own complete formulas. It is the reference for the rest.

use crate::{recode::Recoding, scheme::DigitSet, wipe::wiping_stack};
use k256::elliptic_curve::{CurveArithmetic, Group};
use subtle::{ConditionallySelectable, ConstantTimeEq};

/// Multiplies `point` by the scalar that `recoding` stands for, in constant time.
///
/// Each digit below the top one costs w doublings, a scan of the whole table and one addition.
/// The table is on the stack, with one point for each distinct |digit|. It works for any scheme
/// and any RustCrypto curve; on secp256k1, [`mul`](crate::mul) is several times faster.
///
/// ```
/// use zerofree::k256::{ProjectivePoint, Scalar};
/// use zerofree::{ladder, recode_scalar, schemes};
///
/// let k = Scalar::from(2026u32);
/// let point = ladder(&ProjectivePoint::GENERATOR, &recode_scalar(&k, &schemes::MOLLER_NEG_16));
/// assert_eq!(point, ProjectivePoint::GENERATOR * k);
/// ```
#[must_use]
pub fn ladder<C: CurveArithmetic>(
    point: &C::ProjectivePoint,
    recoding: &Recoding<'_, C>,
) -> C::ProjectivePoint {
    const KIB: usize = 1024;
    let (set, residues) = (recoding.scheme().certificate().set(), recoding.residues());
    // The frame, and so the depth to wipe, follows the size of the table. The depths allow for
    // points of 120 bytes, as k256's; larger points take the deepest wipe.
    let small = size_of::<C::ProjectivePoint>() <= 120;
    match magnitudes(set).count() {
        ..=33 if small => wiping_stack::<{ 10 * KIB }, _>(|| walk::<_, 33>(point, set, residues)),
        ..=65 if small => wiping_stack::<{ 14 * KIB }, _>(|| walk::<_, 65>(point, set, residues)),
        _ if small => wiping_stack::<{ 37 * KIB }, _>(|| walk::<_, 256>(point, set, residues)),
        _ => wiping_stack::<{ 72 * KIB }, _>(|| walk::<_, 256>(point, set, residues)),
    }
}

/// The ladder itself, with room for `ENTRIES` table entries. It leaves wiping to the caller.
pub(crate) fn walk<G: Group + ConditionallySelectable, const ENTRIES: usize>(
    point: &G,
    set: &DigitSet,
    residues: &[u8],
) -> G {
    let mut table = [G::identity(); ENTRIES];
    let (mut multiple, mut reached) = (G::identity(), 0);
    let (mut step, mut gap) = (*point, 1);
    for (entry, magnitude) in table.iter_mut().zip(magnitudes(set)) {
        if magnitude - reached != gap {
            gap = magnitude - reached;
            step = small_multiple_vartime(point, gap);
        }
        (multiple, reached) = (multiple + step, magnitude);
        *entry = multiple;
    }

    // The residues that select each entry, as it is and negated; 256 where there is no such digit.
    let mut selectors = [[0u16; 2]; ENTRIES];
    let mut entries = 0;
    for (selector, magnitude) in selectors.iter_mut().zip(magnitudes(set)) {
        *selector = [magnitude, -magnitude].map(|digit| match set.digits().binary_search(&digit) {
            Ok(_) => set.residue(digit).into(),
            Err(_) => 256,
        });
        entries += 1;
    }
    let lookup = |residue: u8| {
        let (mut found, mut negative) = (G::identity(), subtle::Choice::from(0));
        for (entry, [plus, minus]) in table.iter().zip(&selectors[..entries]) {
            let is_minus = minus.ct_eq(&residue.into());
            found.conditional_assign(entry, plus.ct_eq(&residue.into()) | is_minus);
            negative |= is_minus;
        }
        G::conditional_select(&found, &-found, negative)
    };

    let terms = residues.iter().rev().map(|&residue| lookup(residue));
    let sum = terms.reduce(|mut sum, term| {
        for _ in 0..set.width() {
            sum = sum.double();
        }
        if set.base() < 0 {
            term - sum
        } else {
            term + sum
        }
    });
    sum.unwrap_or(G::identity())
}

/// The distinct values of |digit|, ascending.
fn magnitudes(set: &DigitSet) -> impl Iterator<Item = i32> {
    let (negative, positive) = set
        .digits()
        .split_at(set.digits().partition_point(|&d| d < 0));
    let mut negative = negative.iter().rev().map(|digit| -digit).peekable();
    let mut positive = positive.iter().copied().peekable();
    core::iter::from_fn(move || {
        let least = *negative.peek().into_iter().chain(positive.peek()).min()?;
        negative.next_if_eq(&least);
        positive.next_if_eq(&least);
        Some(least)
    })
}

/// `factor · point`, for a positive public factor.
fn small_multiple_vartime<G: Group>(point: &G, factor: i32) -> G {
    (0..factor.ilog2())
        .rev()
        .fold(*point, |sum, bit| match factor >> bit & 1 {
            0 => sum.double(),
            _ => sum.double() + point,
        })
}
