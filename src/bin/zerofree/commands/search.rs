//! `zerofree search`.

use zerofree::numeration::Search;

use super::print_search;
use crate::console::{Console, Outcome};
use crate::input::{small_integer, whole_number};

/// List every valid set up to a digit bound, one JSON line each
#[derive(clap::Args)]
#[command(after_help = "Example:\n  zerofree search --base 3 --max-digit 10 --zero-free")]
pub struct Args {
    /// The base, such as -2 or 16
    #[arg(short, long, allow_hyphen_values = true, value_parser = small_integer)]
    base: i64,

    /// The greatest |digit|
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = whole_number::<u64>)]
    max_digit: u64,

    /// Leave out the sets that hold 0
    #[arg(long)]
    zero_free: bool,

    /// Print JSON, as this command always does
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let search = if args.zero_free {
        Search::zero_free
    } else {
        Search::all
    };
    print_search(console, search(args.base, args.max_digit)?, true)
}
