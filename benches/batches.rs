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

const LENGTHS: [usize; 11] = [1, 2, 3, 4, 5, 8, 64, 256, 1_000, 10_000, 100_000];

/// Prints the time for an item at each length.
fn by_length(name: &str, batch: impl Fn(&mut [AffinePoint]) -> Result<(), Error>) {
    let batch = &batch;
    let mut contenders = LENGTHS.map(|length| {
        let mut out = vec![AffinePoint::IDENTITY; length];
        Contender::new(length, move |_| batch(&mut out).unwrap()).with(length, || ())
    });
    let times = race(&mut contenders, 25);
    println!("\n{name}, {}", zerofree::backend());
    for (contender, time) in contenders.iter().zip(times) {
        println!("  {:>7} items {:>8.2} µs each", contender.name, time / 1e3);
    }
}

fn repeated<T: Copy>(items: impl IntoIterator<Item = T, IntoIter: Clone>) -> Vec<T> {
    let longest = LENGTHS[LENGTHS.len() - 1];
    items.into_iter().cycle().take(longest).collect()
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
