//! The options that name a system, and reading files and numbers.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use zerofree::numeration::{BigInt, BigUint, Error, Limit, System};

use crate::console::{Failure, Outcome};
use crate::{digits, text};

/// The largest file that is read: enough for the largest set, one digit a line, in UTF-16.
const MOST_BYTES: u64 = 64 << 20;

const _: () = assert!(digits::MOST_DIGITS as u64 == Limit::Digits.value());

/// A base and a digit set.
#[derive(clap::Args)]
pub struct SystemArgs {
    /// The base, such as -2 or 16
    #[arg(short, long, allow_hyphen_values = true, value_parser = small_integer)]
    base: i64,

    #[command(flatten)]
    digits: DigitArgs,
}

impl SystemArgs {
    pub fn read(&self) -> Outcome<System> {
        self.digits.read(self.base)
    }
}

/// A digit set.
#[derive(clap::Args)]
pub struct DigitArgs {
    /// The digits, such as 1,4 or "{-32, ±1..15, 16}"
    #[arg(
        long,
        value_name = "LIST",
        allow_hyphen_values = true,
        requires = "base"
    )]
    digits: Option<String>,

    /// A file that lists the digits; - is standard input
    #[arg(
        long,
        value_name = "FILE",
        conflicts_with = "digits",
        requires = "base"
    )]
    digits_file: Option<PathBuf>,
}

impl DigitArgs {
    pub fn is_given(&self) -> bool {
        self.digits.is_some() || self.digits_file.is_some()
    }

    pub fn is_standard_input(&self) -> bool {
        self.digits_file.as_deref().is_some_and(is_standard_input)
    }

    pub fn read(&self, base: i64) -> Outcome<System> {
        let (source, text) = match (&self.digits, &self.digits_file) {
            (Some(list), _) => ("--digits".to_owned(), text::decode(list.as_bytes())),
            (_, Some(path)) => (name(path), read_text(path)?),
            _ => {
                return Err(Failure::Unusable(
                    "give the digits with --digits or --digits-file".into(),
                ));
            }
        };
        let parsed = digits::parse(&text)
            .map_err(|error| Failure::Unusable(format!("{source}, {error}")))?;
        System::new(base, &parsed.digits).map_err(|error| match (&error, parsed.title_line) {
            (Error::DigitCount { .. }, Some(line)) => Failure::Unusable(format!(
                "{error} ({source}, line {line} starts with a word and was skipped as a title)"
            )),
            _ => error.into(),
        })
    }
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What a message calls the file.
pub fn name(path: &Path) -> String {
    if is_standard_input(path) {
        "standard input".into()
    } else {
        path.display().to_string()
    }
}

/// The text of a file, or of standard input for `-`.
pub fn read_text(path: &Path) -> Outcome<String> {
    let mut bytes = Vec::new();
    let mut read_all = |source: &mut dyn Read| source.take(MOST_BYTES + 1).read_to_end(&mut bytes);
    let read = if is_standard_input(path) {
        read_all(&mut io::stdin())
    } else {
        File::open(path).and_then(|mut file| read_all(&mut file))
    };
    match read {
        Ok(size) if size as u64 <= MOST_BYTES => Ok(text::decode(&bytes)),
        Ok(_) => Err(format!(
            "{} is past the limit of {} MiB of input",
            name(path),
            MOST_BYTES >> 20
        )),
        Err(error) => Err(format!("cannot read {}: {error}", name(path))),
    }
    .map_err(Failure::Unusable)
}

/// An option's value that fits `i64`.
pub fn small_integer(text: &str) -> Result<i64, String> {
    digits::integer(text.trim()).map_err(|problem| format!("it {problem}"))
}

/// An option's value that counts something.
pub fn whole_number<T: TryFrom<BigUint>>(text: &str) -> Result<T, &'static str> {
    let text = text.trim();
    let number = natural(text.strip_prefix('+').unwrap_or(text), 10);
    let number = number.ok_or("it is not a whole number: 0, 1, 2, ...")?;
    number.try_into().map_err(|_| "it is too large")
}

/// An option's value of any size, in decimal or after `0x` in hexadecimal.
pub fn big_integer(text: &str) -> Result<BigInt, &'static str> {
    let text = text.trim();
    let negative = text.strip_prefix(digits::MINUS_SIGNS);
    let unsigned = negative.or(text.strip_prefix('+')).unwrap_or(text);
    let magnitude = match strip_hex_prefix(unsigned) {
        Some(hex) => natural(hex, 16),
        None => natural(unsigned, 10),
    };
    let magnitude = BigInt::from(
        magnitude.ok_or("it is not an integer, in decimal or after 0x in hexadecimal")?,
    );
    Ok(if negative.is_some() {
        -magnitude
    } else {
        magnitude
    })
}

pub fn strip_hex_prefix(text: &str) -> Option<&str> {
    text.strip_prefix("0x").or(text.strip_prefix("0X"))
}

/// Nothing but numerals of this radix.
pub fn natural(text: &str, radix: u32) -> Option<BigUint> {
    text.chars()
        .all(|c| c.is_digit(radix))
        .then(|| BigUint::parse_bytes(text.as_bytes(), radix))?
}
