//! Time for each state of an exhaustion, from 10⁶ states to 10⁸. Only the cache should move it.
//!
//! One long cycle in scattered order is the worst case: every state is stepped twice, each step
//! waits for the last, and the marks are hit at random.
//!
//! On Linux the last column is the most memory that the process has held so far.

use std::time::Instant;

use zerofree::numeration::{Error, System};

fn main() -> Result<(), Error> {
    println!(
        "{:<12}{:>12}{:>12}{:>10}{:>10}{:>10}",
        "shape", "states", "periodic", "seconds", "ns/state", "peak KiB"
    );
    for exponent in 6..=8 {
        let size = 10_i64.pow(exponent);
        // The least power of 3 or of 2 that reaches the size gives one cycle through every state.
        let gap = 3_i64.pow(size.ilog(3) + 1).min(1 << (size.ilog2() + 1));
        let one_cycle = if gap % 3 == 0 {
            System::new(-2, &[1, 1 + gap])?
        } else {
            System::new(-3, &[1, 1 + gap, 1 + 2 * gap])?
        };
        measure("one cycle", &one_cycle)?;
        measure("all cycles", &System::new(-2, &[1, size + 2])?)?;
        measure(
            "trees",
            &System::new(10, &[-1, 1, 2, 3, 4, 5, 6, 7, 8, 9 * size])?,
        )?;
    }
    Ok(())
}

/// Prints the best of three runs.
fn measure(shape: &str, system: &System) -> Result<(), Error> {
    let bounds = system.attractor_bounds();
    let states = bounds.end() - bounds.start() + 1;
    let (mut seconds, mut periodic) = (f64::INFINITY, 0);
    for _ in 0..3 {
        let start = Instant::now();
        periodic = system.attractor()?.size();
        seconds = seconds.min(start.elapsed().as_secs_f64());
    }
    let each = seconds * 1e9 / states as f64;
    let peak = peak_kib().unwrap_or_default();
    println!("{shape:<12}{states:>12}{periodic:>12}{seconds:>10.3}{each:>10.1}{peak:>10}");
    Ok(())
}

fn peak_kib() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    line.split_whitespace().next().map(str::to_owned)
}
