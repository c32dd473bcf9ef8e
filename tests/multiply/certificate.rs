//! The check of a plan accepts what holds for every scalar, and nothing else.

use crate::{
    common::{
        numbers::{integer, order, reduce},
        random::Seeded,
    },
    model::{self, Model},
};
use num_bigint::BigInt;
use zerofree::{Scheme, SchemeError, recode_scalar, schemes};

fn with_plan(
    scheme: &Scheme,
    length: usize,
    offset: &BigInt,
    stride: u32,
) -> Result<Scheme, SchemeError> {
    Scheme::new(
        scheme.base(),
        scheme.digits(),
        &model::plan(length, offset, stride),
    )
}

/// The nearest integers below and above the scheme's interval, in its progression, that have no
/// expansion of its length. They are found by walking at a short length. From there on, the
/// nearest gap is the nearest preimage of the gap before.
fn gaps(scheme: &Scheme) -> [BigInt; 2] {
    let (model, base, plan) = (Model::of(scheme), scheme.base(), scheme.plan());
    let short = 12usize.div_ceil(base.trailing_zeros() as usize);
    let [first, _] = model::ends(scheme);
    let centre = model.map(
        &(first + order() / 2 * plan.stride()),
        plan.length() - short,
    );
    let stride = i64::from(plan.stride());
    let mut gaps = [-stride, stride].map(|step| {
        let mut a = centre.clone();
        while model.spans(&a, short) {
            a += step;
        }
        a
    });
    let (least, greatest) = (scheme.digits()[0], *scheme.digits().last().unwrap());
    for _ in short..plan.length() {
        gaps = gaps.map(|gap| gap * base);
        gaps.sort();
        gaps[0] += greatest;
        gaps[1] += least;
    }
    gaps
}

#[test]
fn an_offset_is_accepted_up_to_each_edge_of_the_run_and_not_one_step_beyond() {
    for &scheme in schemes::ALL {
        let (model, length, stride) = (
            Model::of(scheme),
            scheme.plan().length(),
            scheme.plan().stride(),
        );
        let span = (order() - 1) * stride;
        let [below, above] = gaps(scheme);
        for (lowest, inward) in [(below, 1), (above - &span, -1)] {
            for shift in -2..=2 {
                let offset: BigInt = &lowest + shift * i64::from(stride);
                let modelled = (0..scheme.base().unsigned_abs() + 3).all(|t| {
                    model.spans(&(&offset + t * stride), length)
                        && model.spans(&(&offset + &span - t * stride), length)
                });
                assert_eq!(modelled, shift * inward > 0, "not an edge: {scheme:?}");

                match with_plan(scheme, length, &offset, stride) {
                    Ok(moved) => {
                        assert!(modelled, "accepted {moved:?}");
                        for end in model::ends(&moved) {
                            let digits: Vec<_> =
                                recode_scalar(&reduce(&end), &moved).digits().collect();
                            assert_eq!(model::value(moved.base(), &digits), end);
                        }
                    }
                    Err(error) => {
                        assert!(!modelled, "refused offset {offset} for {scheme:?}");
                        assert!(matches!(error, SchemeError::Uncovered { .. }));
                    }
                }
            }
        }
    }
}

#[test]
fn a_length_that_is_off_by_one_is_refused() {
    for &scheme in schemes::ALL {
        let plan = scheme.plan();
        for wrong in [plan.length() - 1, plan.length() + 1] {
            let result = with_plan(scheme, wrong, &model::offset(plan), plan.stride());
            assert!(
                matches!(result, Err(SchemeError::Uncovered { length, .. }) if length == wrong),
                "{result:?}"
            );
        }
    }
}

#[test]
fn an_offset_far_outside_the_run_is_refused() {
    let largest: BigInt = (BigInt::from(1) << 600) - 1;
    for &scheme in schemes::ALL {
        let plan = scheme.plan();
        for offset in [
            model::offset(plan) + (order() << 16),
            largest.clone(),
            -&largest,
        ] {
            let result = with_plan(scheme, plan.length(), &offset, plan.stride());
            assert!(
                matches!(result, Err(SchemeError::Uncovered { .. })),
                "{result:?}"
            );
        }
    }
}

#[test]
fn an_offset_in_the_wrong_class_modulo_the_stride_is_refused() {
    let scheme = &schemes::FOLD_1_4_NEG_32;
    let (length, offset) = (scheme.plan().length(), model::offset(scheme.plan()));
    for shift in 0..=6 {
        let result = with_plan(scheme, length, &(&offset + shift), 3);
        assert_eq!(result.is_ok(), shift % 3 == 0, "shift {shift}");
    }
}

#[test]
fn a_wrong_stride_is_refused() {
    for &scheme in schemes::ALL {
        let plan = scheme.plan();
        for wrong in [0, 1, 2, 3, 9, u32::MAX]
            .into_iter()
            .filter(|&s| s != plan.stride())
        {
            let result = with_plan(scheme, plan.length(), &model::offset(plan), wrong);
            assert!(
                matches!(result, Err(SchemeError::Stride { expected, found, .. })
                    if (expected, found) == (plan.stride(), wrong)),
                "{result:?}"
            );
        }
    }
}

#[test]
fn a_wrong_digit_of_the_right_residue_is_refused() {
    let mut rng = Seeded::new(1);
    let mut still_valid = 0;
    for &scheme in schemes::ALL {
        let (base, plan) = (scheme.base(), scheme.plan());
        // Some digits can move without harm to the plan. One that leads a recoding cannot.
        let top = recode_scalar(&rng.scalar(), scheme)
            .digits()
            .next_back()
            .unwrap();
        let moved = top + 3 * top.signum() * base.abs();
        let digits: Vec<_> = scheme
            .digits()
            .iter()
            .map(|&d| if d == top { moved } else { d })
            .collect();

        let model = Model::new(base, &digits);
        let mut members =
            (0..500).map(|_| model::offset(plan) + integer(&rng.scalar()) * plan.stride());
        assert!(
            members.any(|a| !model.spans(&a, plan.length())),
            "harmless: {digits:?}"
        );

        let error = <Scheme>::new(base, &digits, plan).unwrap_err();
        still_valid += usize::from(matches!(error, SchemeError::Uncovered { .. }));
    }
    assert!(
        still_valid > 0,
        "no wrong digit got as far as the certificate"
    );
}
