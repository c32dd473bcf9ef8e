//! The recoder and the plain ladder beside NAF and wNAF, on k256's arithmetic, for each width.
//!
//! `cargo bench --bench naf`

#[path = "common/inputs.rs"]
mod inputs;
#[path = "common/naf.rs"]
mod naf;

use criterion::{BenchmarkId, Criterion};
use k256::{
    ProjectivePoint, Scalar,
    elliptic_curve::consts::{U2, U3, U4, U5, U6, U7, U8},
};
use std::time::Duration;
use wnaf::{WindowSize, WnafBase, WnafScalar};
use zerofree::{Scheme, ladder, recode_scalar, schemes};

/// For w = 1, 2, …, the scheme with the smallest table.
const BY_WIDTH: [&Scheme; 8] = [
    &schemes::POSITIVE_NEG_2,
    &schemes::MOLLER_4,
    &schemes::MOLLER_8,
    &schemes::MOLLER_16,
    &schemes::MOLLER_32,
    &schemes::MOLLER_64,
    &schemes::MOLLER_128,
    &schemes::MOLLER_256,
];

struct Bench {
    criterion: Criterion,
    scalars: Vec<Scalar>,
    point: ProjectivePoint,
}

impl Bench {
    /// Times one method's recoding, and its whole multiplication, table included.
    fn method<R>(
        &mut self,
        (name, width): (&str, usize),
        recode: impl Fn(&Scalar) -> R,
        multiply: impl Fn(&ProjectivePoint, &R) -> ProjectivePoint,
    ) {
        let (point, first) = (&self.point, &self.scalars[0]);
        assert_eq!(multiply(point, &recode(first)), point * first);

        let mut scalars = self.scalars.iter().cycle();
        let mut next = || recode(scalars.next().unwrap());
        let id = BenchmarkId::new(name, width);
        self.criterion
            .benchmark_group("recode")
            .bench_function(id.clone(), |bencher| bencher.iter(&mut next));
        self.criterion
            .benchmark_group("multiply")
            .bench_function(id, |bencher| bencher.iter(|| multiply(point, &next())));
    }

    fn wnaf<W: WindowSize>(&mut self) {
        self.method(("wNAF", W::USIZE), WnafScalar::<_, W>::new, |point, k| {
            &WnafBase::new(point) * k
        });
    }
}

fn main() {
    let mut bench = Bench {
        criterion: Criterion::default()
            .warm_up_time(Duration::from_millis(300))
            .measurement_time(Duration::from_millis(1500))
            .configure_from_args(),
        scalars: inputs::scalars("scalars"),
        point: ProjectivePoint::GENERATOR * inputs::scalars("points")[0],
    };
    bench.method(("NAF", 2), naf::recode_vartime, naf::ladder_vartime);
    bench.wnaf::<U2>();
    bench.wnaf::<U3>();
    bench.wnaf::<U4>();
    bench.wnaf::<U5>();
    bench.wnaf::<U6>();
    bench.wnaf::<U7>();
    bench.wnaf::<U8>();
    for (width, scheme) in (1..).zip(BY_WIDTH) {
        bench.method(("zerofree", width), |k| recode_scalar(k, scheme), ladder);
    }
    bench.criterion.final_summary();
}
