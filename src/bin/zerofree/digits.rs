//! A list of digits as people type it. `docs/cli.md` gives the syntax.
//!
//! Anything with two readings is refused. This file uses nothing else of the crate, so that the
//! fuzz target can include it.

use std::fmt;
use std::num::IntErrorKind;

/// The hyphen, the minus sign, and the dashes that word processors put in their place.
pub const MINUS_SIGNS: [char; 7] = ['-', '−', '‐', '‑', '–', '﹣', '－'];

/// The library's limit on a set, which a range must not get past.
pub const MOST_DIGITS: usize = 1 << 20;

const OVERFLOW: &str = "overflows the limit of ±(2^63 - 1)";

/// The digits in the order given.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Parsed {
    pub digits: Vec<i64>,
    /// The last line that was skipped as a title.
    pub title_line: Option<usize>,
}

/// A token that cannot be read, and its place. Lines and columns count from 1.
#[derive(Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub line: usize,
    pub column: usize,
    pub token: String,
    problem: &'static str,
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: `", self.line, self.column)?;
        for c in self.token.chars().take(40) {
            // Show invisible characters, and keep control codes away from the terminal.
            if c.is_ascii_graphic() {
                write!(f, "{c}")
            } else {
                write!(f, "{}", c.escape_debug())
            }?;
        }
        let cut = if self.token.chars().nth(40).is_some() {
            "..."
        } else {
            ""
        };
        write!(f, "{cut}` {}", self.problem)
    }
}

/// Part of a line.
#[derive(Clone, Copy)]
struct Token<'a> {
    number: usize,
    line: &'a str,
    start: usize,
    end: usize,
}

impl<'a> Token<'a> {
    fn text(self) -> &'a str {
        &self.line[self.start..self.end]
    }

    fn error(self, problem: &'static str) -> SyntaxError {
        let column = self.line[..self.start].chars().count() + 1;
        SyntaxError {
            line: self.number,
            column,
            token: self.text().to_owned(),
            problem,
        }
    }
}

/// Reads a list. An empty list is not an error here.
pub fn parse(text: &str) -> Result<Parsed, SyntaxError> {
    let mut parser = Parser {
        parsed: Parsed::default(),
        open: None,
        closed: false,
    };
    let mut last_title = None;
    let lines = text
        .split('\n')
        .flat_map(|line| line.trim_end_matches('\r').split('\r'));
    for (number, line) in (1..).zip(lines) {
        let whole = Token {
            number,
            line,
            start: 0,
            end: comment_start(line).unwrap_or(line.len()),
        };
        if parser.has_begun() || !is_title(whole.text()) {
            parser.line(whole)?;
            continue;
        }
        // `D = {` and `digits: 1, 4` begin the set, but `base: -2` is a title.
        let label = label_end(whole.text());
        let rest = Token {
            start: label,
            ..whole
        };
        let inside = rest.text().trim_start().strip_prefix(['{', '[', '(']);
        if label > 0 && (inside.is_some_and(|inside| !is_title(inside)) || is_list(rest)) {
            parser.line(rest)?;
        } else {
            parser.parsed.title_line = Some(number);
            last_title = Some(rest);
        }
    }
    // With nothing after it, a title was meant as the set: say what is wrong with it.
    if let Some(rest) = last_title.filter(|_| !parser.has_begun()) {
        parser.parsed.title_line = None;
        parser.line(rest)?;
    }
    match parser.open {
        Some(open) if !parser.closed => Err(open.error("is never closed")),
        _ => Ok(parser.parsed),
    }
}

/// What a spreadsheet writes for a cell whose formula failed. It must not pass for a comment.
const CELL_ERRORS: [&str; 6] = ["#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NAME?"];

fn comment_start(line: &str) -> Option<usize> {
    let hash = line
        .match_indices('#')
        .map(|(at, _)| at)
        .find(|&at| !CELL_ERRORS.iter().any(|cell| line[at..].starts_with(cell)));
    hash.into_iter().chain(line.find("//")).min()
}

/// Just past the last `:` or `=` that is no part of a range, or 0.
fn label_end(line: &str) -> usize {
    line.rmatch_indices([':', '='])
        .find(|&(at, mark)| mark == ":" || !line[..at].ends_with(".."))
        .map_or(0, |(at, _)| at + 1)
}

/// Whether this is two digits or more, and nothing else.
fn is_list(part: Token<'_>) -> bool {
    let words = tokens(part).filter(|token| !token.text().starts_with(is_punctuation));
    let sizes = words.map(|word| Entry::read(word.text()).map(|entry| entry.size()));
    sizes.sum::<Result<u128, _>>().is_ok_and(|size| size >= 2)
}

/// Whether a letter comes before any numeral.
fn is_title(line: &str) -> bool {
    line.chars()
        .find(|c| c.is_alphanumeric())
        .is_some_and(char::is_alphabetic)
}

fn is_punctuation(c: char) -> bool {
    matches!(c, ',' | ';' | '{' | '}' | '[' | ']' | '(' | ')')
}

/// The words and punctuation marks of part of a line. Spaces beside `..` do not end a word.
fn tokens(mut rest: Token<'_>) -> impl Iterator<Item = Token<'_>> {
    let mut next = move || {
        let text = rest.text().trim_start();
        let length = if is_punctuation(text.chars().next()?) {
            1
        } else {
            text.find(|c: char| c.is_whitespace() || is_punctuation(c))
                .unwrap_or(text.len())
        };
        let start = rest.end - text.len();
        rest.start = start + length;
        Some(Token {
            start,
            end: rest.start,
            ..rest
        })
    };
    let mut ahead = next();
    std::iter::from_fn(move || {
        let mut token = ahead?;
        loop {
            ahead = next();
            let joins = |more: &Token<'_>| {
                (token.text().ends_with("..")
                    || token.text().ends_with("..=")
                    || more.text().starts_with(".."))
                    && !token.text().starts_with(is_punctuation)
                    && !more.text().starts_with(is_punctuation)
            };
            match ahead.filter(joins) {
                Some(more) => token.end = more.end,
                None => return Some(token),
            }
        }
    })
}

struct Parser<'a> {
    parsed: Parsed,
    /// The one bracket that may enclose the whole set.
    open: Option<Token<'a>>,
    closed: bool,
}

impl<'a> Parser<'a> {
    fn has_begun(&self) -> bool {
        self.open.is_some() || !self.parsed.digits.is_empty()
    }

    fn line(&mut self, part: Token<'a>) -> Result<(), SyntaxError> {
        // Spreadsheets pad a row with empty cells, so only a hole between two digits is an error.
        let (mut previous, mut separated, mut hole) = (None, false, None);
        for token in tokens(part) {
            match (token.text(), self.open.map(Token::text)) {
                ("," | ";" | "\"\"", _) => {
                    hole = hole.or(Some(token).filter(|_| separated && previous.is_some()));
                    separated = true;
                }
                _ if self.closed => return Err(token.error("comes after the closing bracket")),
                ("{" | "[" | "(", _) if self.has_begun() => {
                    return Err(token.error("is out of place: brackets go around the whole set"));
                }
                ("{" | "[" | "(", _) => self.open = Some(token),
                ("}", Some("{")) | ("]", Some("[")) | (")", Some("(")) => self.closed = true,
                ("}" | "]" | ")", _) => return Err(token.error("has no matching opening bracket")),
                _ => {
                    if let Some(hole) = hole {
                        return Err(hole.error("follows an empty entry"));
                    }
                    if let Some(previous) = previous.filter(|&p| is_thousands_group(p, token)) {
                        return Err(Token {
                            end: token.end,
                            ..previous
                        }
                        .error(
                            "looks like one number with a thousands separator: leave that out",
                        ));
                    }
                    Entry::read(token.text())
                        .and_then(|entry| entry.append_to(&mut self.parsed.digits))
                        .map_err(|problem| token.error(problem))?;
                    (previous, separated) = (Some(token), false);
                }
            }
        }
        Ok(())
    }
}

/// A number or a range, either of them after `±`.
struct Entry {
    first: i64,
    last: i64,
    both_signs: bool,
}

impl Entry {
    fn read(text: &str) -> Result<Self, &'static str> {
        let unquoted = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
        let text = unquoted('"').or_else(|| unquoted('\'')).unwrap_or(text);
        if text.contains(char::REPLACEMENT_CHARACTER) {
            return Err("is not Unicode text: save the file as UTF-8");
        }
        if text.contains("...") || text.contains('…') {
            return Err("has an ellipsis: write a range as 1..16");
        }

        let (both_signs, text) = strip_plus_minus(text).map_or((false, text), |rest| (true, rest));
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        let (first, last) = (
            first.trim_end(),
            last.strip_prefix('=').unwrap_or(last).trim_start(),
        );
        let last = strip_plus_minus(last)
            .filter(|_| both_signs && text.contains(".."))
            .unwrap_or(last);
        if both_signs
            && ![first, last]
                .iter()
                .all(|end| end.starts_with(|c: char| c.is_ascii_digit()))
        {
            return Err("needs a number with no sign of its own right after the ±");
        }
        let (first, last) = (integer(first)?, integer(last)?);
        if first > last {
            return Err("is an empty range: put the smaller end first");
        }
        if first == i64::MIN {
            return Err(OVERFLOW);
        }
        Ok(Self {
            first,
            last,
            both_signs,
        })
    }

    /// How many digits it stands for. ±0 is one.
    fn size(&self) -> u128 {
        let length = u128::from(self.last.abs_diff(self.first)) + 1;
        if self.both_signs {
            2 * length - u128::from(self.first == 0)
        } else {
            length
        }
    }

    fn append_to(&self, digits: &mut Vec<i64>) -> Result<(), &'static str> {
        if self.size() > (MOST_DIGITS - digits.len()) as u128 {
            return Err("takes the set past the limit of 1048576 digits");
        }
        for digit in self.first..=self.last {
            digits.push(digit);
            digits.extend((self.both_signs && digit != 0).then(|| -digit));
        }
        Ok(())
    }
}

fn strip_plus_minus(text: &str) -> Option<&str> {
    let spelled_out = || {
        text.strip_prefix("+/")
            .or(text.strip_prefix('+'))?
            .strip_prefix(MINUS_SIGNS)
    };
    text.strip_prefix('±').or_else(spelled_out)
}

/// Whether two tokens read better as one number: `1,024`, or `1 234` with a no-break space.
fn is_thousands_group(previous: Token<'_>, token: Token<'_>) -> bool {
    let (group, gap) = (token.text(), &token.line[previous.end..token.start]);
    let is_group = group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
    let is_padded = previous
        .text()
        .trim_start_matches(MINUS_SIGNS)
        .starts_with('0');
    is_group
        && match gap {
            "\u{a0}" | "\u{2009}" | "\u{202f}" => true,
            "," | " " => group.starts_with('0') && !is_padded,
            _ => false,
        }
}

/// One decimal integer, with any of the minus signs.
pub fn integer(text: &str) -> Result<i64, &'static str> {
    text.replace(MINUS_SIGNS, "-")
        .parse()
        .map_err(|error: std::num::ParseIntError| match error.kind() {
            IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => OVERFLOW,
            _ if is_floating(text) => {
                "is not a decimal integer: write it with no point and no exponent"
            }
            _ => "is not a decimal integer",
        })
}

/// Whether this is a number as spreadsheets format it. They round such numbers, and in some
/// countries `1.024` is a thousand and more, so it is not read.
fn is_floating(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
        && text.replace(MINUS_SIGNS, "-").parse::<f64>().is_ok()
}
