//! `zerofree recode`. It prints the scalar's digits, so it is for study and not for live keys.

use std::ffi::OsString;
use std::path::Path;

use serde_json::json;
use zerofree::k256::elliptic_curve::PrimeField;
use zerofree::k256::{FieldBytes, Scalar};
use zerofree::numeration::BigUint;
use zerofree::{Scheme, recode_scalar, schemes};

use super::plan;
use crate::console::{Console, Failure, Outcome};
use crate::input::{self, DigitArgs, small_integer};

/// Read a secp256k1 scalar in hexadecimal from standard input, and show its digits beside its NAF
///
/// The output reveals the scalar, and this command does not run in constant time.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo c0ffee | zerofree recode --base 32")]
pub struct Args {
    /// The base [default: the default scheme's]; without digits, the catalogue's first scheme for it
    #[arg(short, long, allow_hyphen_values = true, value_parser = small_integer)]
    base: Option<i64>,

    #[command(flatten)]
    digits: DigitArgs,

    /// Print JSON
    #[arg(long)]
    json: bool,

    /// Catches a scalar given as an argument, which clap's own error would repeat.
    #[arg(hide = true, allow_negative_numbers = true)]
    stray: Vec<OsString>,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    if !args.stray.is_empty() || args.digits.is_standard_input() {
        return Err(Failure::Unusable(
            "recode reads the scalar, and only that, from standard input".into(),
        ));
    }
    let scheme = scheme(args)?;
    let scalar =
        parse_scalar_vartime(&input::read_text(Path::new("-"))?).map_err(Failure::Unusable)?;
    let digits: Vec<i32> = recode_scalar(&scalar, &scheme).digits().collect();
    let naf = naf_vartime(BigUint::from_bytes_be(&scalar.to_bytes()));
    if args.json {
        return writeln!(
            console,
            "{}",
            json!({ "base": scheme.base(), "digits": digits, "naf": naf })
        );
    }

    let weight = naf.iter().filter(|&&digit| digit != 0).count();
    writeln!(
        console,
        "base {}: length {}, no digit 0, for every scalar",
        scheme.base(),
        digits.len()
    )?;
    writeln!(
        console,
        "NAF: length {}, {weight} nonzero, for this scalar",
        naf.len()
    )?;
    writeln!(console, "\n bit    digit  NAF, low bit first")?;
    let width = scheme.base().unsigned_abs().ilog2() as usize;
    for row in 0..digits.len().max(naf.len().div_ceil(width)) {
        let digit = digits.get(row).map(i32::to_string).unwrap_or_default();
        let window: String = naf
            .iter()
            .skip(row * width)
            .take(width)
            .map(|d| format!("{d:>3}"))
            .collect();
        writeln!(
            console,
            "{}",
            format!("{:>4} {digit:>8} {window}", row * width).trim_end()
        )?;
    }
    Ok(())
}

fn scheme(args: &Args) -> Outcome<Scheme> {
    match args.base {
        None => Ok(schemes::DEFAULT.clone()),
        Some(base) if args.digits.is_given() => {
            args.digits.read(base)?.scheme().map_err(plan::failure)
        }
        Some(base) => {
            let found = schemes::ALL
                .iter()
                .find(|scheme| i64::from(scheme.base()) == base);
            found.map(|&scheme| scheme.clone()).ok_or_else(|| {
                Failure::Unusable(format!(
                    "the catalogue has the bases -2, ±4, ±8, ..., ±256, not {base}"
                ))
            })
        }
    }
}

/// No message repeats any part of the input.
fn parse_scalar_vartime(text: &str) -> Result<Scalar, String> {
    let text = text.trim();
    let hex = input::strip_hex_prefix(text).unwrap_or(text);
    if let Some(at) = hex.find(|c: char| !c.is_ascii_hexdigit()) {
        let place = text.len() - hex.len() + at + 1;
        return Err(format!(
            "character {place} of the scalar is not a hexadecimal digit"
        ));
    }
    if hex.is_empty() {
        return Err("standard input holds no scalar".into());
    }
    let too_large = || "the scalar is not below the order of secp256k1".to_owned();
    let significant = hex.trim_start_matches('0');
    if significant.len() > 64 {
        return Err(too_large());
    }
    let mut bytes = FieldBytes::default();
    for (i, nibble) in significant
        .chars()
        .rev()
        .filter_map(|c| c.to_digit(16))
        .enumerate()
    {
        bytes[31 - i / 2] |= (nibble as u8) << (4 * (i % 2));
    }
    Scalar::from_repr(bytes).into_option().ok_or_else(too_large)
}

/// The non-adjacent form, least significant first: bit i + 1 of 3k less bit i + 1 of k.
fn naf_vartime(k: BigUint) -> Vec<i8> {
    let triple = &k * 3_u8;
    (1..triple.bits())
        .map(|i| i8::from(triple.bit(i)) - i8::from(k.bit(i)))
        .collect()
}
