//! The time for one item of a batch, from one item to 100,000, on the fastest back end.
//!
//! `cargo bench --bench batches`

#[path = "common/inputs.rs"]
mod inputs;
#[path = "common/rounds.rs"]
mod rounds;

use k256::{AffinePoint, Scalar};
use rounds::{Contender, race};
use zerofree::{Error, mul_batch, mul_generator, mul_generator_batch};

const LONGEST: usize = 100_000;

/// Lengths that race one another, the items that each does in a call, and the number of rounds.
/// Equal work gives each length the same exposure to noise.
const RACES: [(&[usize], usize, usize); 2] = [
    (&[1, 2, 3, 4, 5, 8, 64], 960, 100),
    (&[1_000, 10_000, LONGEST], LONGEST, 10),
];

/// Prints the time for an item at each length.
fn by_length(name: &str, batch: impl Fn(&mut [AffinePoint]) -> Result<(), Error>) {
    println!("\n{name}, {}", zerofree::backend());
    let batch = &batch;
    for (lengths, items, rounds) in RACES {
        let contender = |&length: &usize| {
            let mut out = vec![AffinePoint::IDENTITY; length];
            let run = move |_| (0..items / length).for_each(|_| batch(&mut out).unwrap());
            Contender::new(length, run).with(items, || ())
        };
        let mut contenders: Vec<_> = lengths.iter().map(contender).collect();
        let times = race(&mut contenders, rounds);
        for (contender, time) in contenders.iter().zip(times) {
            println!("  {:>7} items {:>8.2} µs each", contender.name, time / 1e3);
        }
    }
}

fn repeated<T: Copy>(items: impl IntoIterator<Item = T, IntoIter: Clone>) -> Vec<T> {
    items.into_iter().cycle().take(LONGEST).collect()
}

fn main() {
    let scalars: Vec<Scalar> = repeated(inputs::scalars("scalars"));
    let points = repeated(inputs::scalars("points").iter().map(mul_generator));
    by_length("mul_generator_batch", |out| {
        mul_generator_batch(&scalars[..out.len()], out)
    });
    by_length("mul_batch", |out| {
        mul_batch(&points[..out.len()], &scalars[..out.len()], out)
    });
}
