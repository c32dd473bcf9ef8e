//! `zerofree expand`.

use serde_json::json;
use zerofree::numeration::BigInt;

use crate::console::{Console, Outcome, list};
use crate::input::{SystemArgs, big_integer, whole_number};

/// Write an integer in a digit set, least significant digit first
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  zerofree expand --base -2 --digits 1,4 --length 5 -7\n\n\
                        Exit status: 1 if there is no such expansion."
)]
pub struct Args {
    #[command(flatten)]
    system: SystemArgs,

    /// The integer, in decimal or after 0x in hexadecimal; 0 gives the zero expansion
    #[arg(allow_hyphen_values = true, value_parser = big_integer)]
    value: BigInt,

    /// Pad with zero expansions to exactly this many digits
    #[arg(long, allow_negative_numbers = true, value_parser = whole_number::<usize>)]
    length: Option<usize>,

    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let (system, value) = (args.system.read()?, &args.value);
    let shortest = system.expand(value)?;
    let length = shortest.len();
    let top = shortest.last().copied().filter(|_| *value != BigInt::ZERO);
    let digits = match args.length {
        Some(length) => system.expand_padded(value, length)?,
        None => shortest,
    };
    if args.json {
        // The lemmas cover only small digit sets.
        let bound = top.and_then(|_| system.magnitude_bound(length).ok());
        let fields = json!({
            "base": system.base(),
            "value": value.to_string(),
            "digits": digits,
            "shortest_length": length,
            "most_significant_digit": top,
            "magnitude_bound": bound.map(|bound| bound.to_string()),
        });
        return writeln!(console, "{fields}");
    }
    let top = top
        .map(|digit| format!(" and ends in {digit}"))
        .unwrap_or_default();
    writeln!(
        console,
        "# least significant first; the shortest expansion has length {length}{top}"
    )?;
    writeln!(console, "{}", list(&digits))
}
