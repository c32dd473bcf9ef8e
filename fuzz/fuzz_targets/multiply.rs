//! The tuned ladders, the fixed-base tables and the batches against k256, on every back end.
//!
//! A batch needs a long input, so run it with `-- -len_control=0`.

#![no_main]

mod operands;

use k256::{AffinePoint, ProjectivePoint, Scalar};
use libfuzzer_sys::fuzz_target;
use operands::{Operands, on_every_backend};
use std::sync::LazyLock;
use zerofree::{Error, FixedBase, recode_scalar, schemes::DEFAULT};

/// Building a table takes as long as many multiplications, so most inputs share this one.
static TABLE: LazyLock<FixedBase> = LazyLock::new(|| {
    FixedBase::new(&(ProjectivePoint::GENERATOR * Scalar::from(u64::MAX)).to_affine()).unwrap()
});

fuzz_target!(|data: &[u8]| run(Operands::new(data)));

fn run(mut input: Operands<'_>) {
    match input.take::<u8>() {
        0..=119 => single(&input.scalar(&DEFAULT), &input.point()),
        120..=129 => new_table(&input.scalar(&DEFAULT), &input.point()),
        130..=253 => batches(usize::from(input.take::<u8>() % 14), input),
        254..=255 => batches(usize::from(input.take::<u8>() % 14) + 60, input),
    }
}

fn times(point: &AffinePoint, k: &Scalar) -> AffinePoint {
    (*point * k).to_affine()
}

fn single(k: &Scalar, point: &AffinePoint) {
    let [of_generator, of_table, of_point] =
        [AffinePoint::GENERATOR, TABLE.base(), *point].map(|p| times(&p, k));
    let recoding = recode_scalar(k, &DEFAULT);
    on_every_backend(|backend| {
        assert_eq!(zerofree::mul_generator(k), of_generator, "{backend}");
        assert_eq!(
            FixedBase::generator().mul_recoded(&recoding),
            Ok(of_generator),
            "{backend}"
        );
        assert_eq!(TABLE.mul(k), of_table, "{backend}");
        assert_eq!(zerofree::mul(point, k), of_point, "{backend}");
    });
}

fn new_table(k: &Scalar, base: &AffinePoint) {
    let expected = if *base == AffinePoint::IDENTITY {
        Err(Error::IdentityBase)
    } else {
        Ok(times(base, k))
    };
    on_every_backend(|backend| {
        assert_eq!(
            FixedBase::new(base).map(|table| table.mul(k)),
            expected,
            "{backend}"
        );
    });
}

fn batches(length: usize, mut input: Operands<'_>) {
    let kind = input.take::<u8>() % 3;
    let scalars: Vec<_> = (0..length).map(|_| input.scalar(&DEFAULT)).collect();
    let points: Vec<_> = match kind {
        0 => vec![AffinePoint::GENERATOR; length],
        1 => vec![TABLE.base(); length],
        _ => (0..length).map(|_| input.point()).collect(),
    };
    let expected: Vec<_> = points
        .iter()
        .zip(&scalars)
        .map(|(point, k)| times(point, k))
        .collect();
    on_every_backend(|backend| {
        let mut out = vec![TABLE.base(); length];
        let result = match kind {
            0 => zerofree::mul_generator_batch(&scalars, &mut out),
            1 => TABLE.mul_batch(&scalars, &mut out),
            _ => zerofree::mul_batch(&points, &scalars, &mut out),
        };
        assert_eq!((result, &out), (Ok(()), &expected), "{backend}");
    });
}
