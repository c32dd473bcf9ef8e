//! Times contenders in short alternating rounds, so that noise falls on all alike.

use std::{
    hint::black_box,
    time::{Duration, Instant},
};

const ROUND_TIME: Duration = Duration::from_millis(2);

/// One way to do a job on the input with a given index.
pub struct Contender<'a, T> {
    pub name: String,
    /// The number of items that one call does.
    items: usize,
    prepare: Box<dyn Fn() + 'a>,
    run: Box<dyn FnMut(usize) -> T + 'a>,
}

impl<'a, T> Contender<'a, T> {
    pub fn new(name: impl ToString, run: impl FnMut(usize) -> T + 'a) -> Self {
        Self {
            name: name.to_string(),
            items: 1,
            prepare: Box::new(|| ()),
            run: Box::new(run),
        }
    }

    /// Runs `prepare` before each round, outside the timing, and divides the time by `items`.
    pub fn with(self, items: usize, prepare: impl Fn() + 'a) -> Self {
        Self {
            items,
            prepare: Box::new(prepare),
            ..self
        }
    }

    pub fn result(&mut self, input: usize) -> T {
        (self.prepare)();
        (self.run)(input)
    }

    fn nanoseconds_per_item(&mut self, first_input: usize, calls: usize) -> f64 {
        black_box(self.result(first_input));
        let start = Instant::now();
        for input in first_input + 1..=first_input + calls {
            black_box((self.run)(black_box(input)));
        }
        start.elapsed().as_secs_f64() * 1e9 / (calls * self.items) as f64
    }
}

/// Each contender's median time for an item, in nanoseconds.
pub fn race<T>(contenders: &mut [Contender<'_, T>], rounds: usize) -> Vec<f64> {
    let calls: Vec<usize> = contenders
        .iter_mut()
        .map(|contender| {
            let call = contender.nanoseconds_per_item(0, 4) * contender.items as f64;
            (ROUND_TIME.as_secs_f64() * 1e9 / call).ceil() as usize
        })
        .collect();
    let mut times = vec![Vec::new(); contenders.len()];
    for round in 0..rounds {
        for ((contender, times), &calls) in contenders.iter_mut().zip(&mut times).zip(&calls) {
            times.push(contender.nanoseconds_per_item(round * calls, calls));
        }
    }
    let median = |mut times: Vec<f64>| {
        times.sort_by(f64::total_cmp);
        times[rounds / 2]
    };
    times.into_iter().map(median).collect()
}
