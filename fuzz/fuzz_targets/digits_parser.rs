//! The command line's reader of digit lists: no panic, no misread, and errors that point at their
//! token.

#![no_main]

#[path = "../../src/bin/zerofree/digits.rs"]
mod digits;
#[path = "../../src/bin/zerofree/text.rs"]
mod text;

use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    read_anything(&text::decode(bytes));
    read_back_a_list(bytes);
});

fn read_anything(text: &str) {
    match digits::parse(text) {
        Ok(parsed) => {
            assert!(parsed.digits.len() <= digits::MOST_DIGITS);
            assert!(!parsed.digits.contains(&i64::MIN));
            // A list with no ranges, titles or comments has just one reading.
            if text
                .chars()
                .all(|c| "0123456789-,; \t\r\n{}[]()".contains(c))
            {
                let words = text.split(|c: char| c != '-' && !c.is_ascii_digit());
                let numbers = words
                    .filter(|word| !word.is_empty())
                    .map(|word| word.parse().unwrap());
                assert_eq!(parsed.digits, numbers.collect::<Vec<i64>>());
            }
        }
        Err(error) => {
            let mut lines = text
                .split('\n')
                .flat_map(|line| line.trim_end_matches('\r').split('\r'));
            let line = lines.nth(error.line - 1).unwrap();
            let there: String = line.chars().skip(error.column - 1).collect();
            assert!(!error.token.is_empty() && there.starts_with(&error.token));
            assert!(!error.to_string().contains(char::is_control));
        }
    }
}

/// Takes the bytes as a list and a way to type and save it, and expects that list back.
fn read_back_a_list(bytes: &[u8]) {
    let [frame, encoding, entries @ ..] = bytes else {
        return;
    };
    let (open, close) = pick(
        *frame,
        &[
            ("", ""),
            ("{", "}"),
            ("[\r\n", "];\r\n"),
            ("D = (", ")"),
            ("Möller's 2 sets\n\n", "\n\n"),
            ("# 1, 2\nbase: -2\n", "// 3"),
        ],
    );
    let (mut typed, mut expected) = (open.to_owned(), Vec::new());
    for &[style, separator, low, high] in entries.as_chunks().0 {
        let a = i64::from(i16::from_le_bytes([low, high]));
        let (entry, digits) = match style % 6 {
            0 => (format!("{a}"), vec![a]),
            1 => (format!("{a:+}"), vec![a]),
            2 => (format!("\"{a}\""), vec![a]),
            3 => (format!("{a}..{}", a + 2), vec![a, a + 1, a + 2]),
            4 => (format!("{a} ..= {}", a + 1), vec![a, a + 1]),
            _ if a == 0 => ("±0".to_owned(), vec![0]),
            _ => (format!("±{}", a.abs()), vec![a.abs(), -a.abs()]),
        };
        typed += &entry.replace('-', &pick(style / 6, &digits::MINUS_SIGNS).to_string());
        typed += pick(
            separator,
            &[",", ", ", ";", " ", "\t", "\n", ",\r\n", "\r", " # 5\n"],
        );
        expected.extend(digits);
    }
    typed += close;

    let marked = format!("\u{feff}{typed}");
    let saved: Vec<u8> = match encoding % 5 {
        0 => typed.into_bytes(),
        1 => marked.into_bytes(),
        2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        3 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => marked
            .chars()
            .flat_map(|c| u32::from(c).to_le_bytes())
            .collect(),
    };
    if !expected.is_empty() {
        assert_eq!(
            digits::parse(&text::decode(&saved)).unwrap().digits,
            expected
        );
    }
}

fn pick<T: Copy>(byte: u8, choices: &[T]) -> T {
    choices[usize::from(byte) % choices.len()]
}
