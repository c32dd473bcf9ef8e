//! The vector ladders on plain arrays, which run on any CPU and assert every bound, against k256.
#![no_main]

use k256::{AffinePoint, FieldBytes, ProjectivePoint, Scalar, elliptic_curve::ops::Reduce};
use libfuzzer_sys::fuzz_target;
use zerofree::probe::{array_batches, array_products};

fn generator_times(scalar: &Scalar) -> AffinePoint {
    ProjectivePoint::mul_by_generator(scalar).to_affine()
}

fuzz_target!(|input: (u8, [[u8; 32]; 3])| {
    let numbers = input
        .1
        .map(|bytes| Scalar::reduce(&FieldBytes::from(bytes)));
    let points = numbers.each_ref().map(generator_times);
    let expected = |point: usize, scalar: usize| {
        [
            points[scalar],
            generator_times(&(numbers[point] * numbers[scalar])),
        ]
    };
    // A batch costs several single products, so few inputs ask for one.
    if input.0 < 224 {
        assert_eq!(array_products(&points[0], &numbers[1]), expected(0, 1));
    } else {
        let [fixed, variable] = array_batches(
            &std::array::from_fn(|i| points[i / 3]),
            &std::array::from_fn(|i| numbers[i % 3]),
        );
        for i in 0..8 {
            assert_eq!([fixed[i], variable[i]], expected(i / 3, i % 3));
        }
    }
});
