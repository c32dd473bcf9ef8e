//! `recode`.

use serde_json::Value;
use zerofree::numeration::BigInt;

use crate::run::{feed, run};

const ORDER: &str = "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141";

fn integers(array: &Value) -> Vec<i64> {
    array
        .as_array()
        .unwrap()
        .iter()
        .map(|digit| digit.as_i64().unwrap())
        .collect()
}

fn value(digits: &[i64], base: i64) -> BigInt {
    digits
        .iter()
        .rev()
        .fold(BigInt::ZERO, |sum, digit| sum * base + digit)
}

#[test]
fn the_digits_and_the_naf_both_sum_to_the_scalar() {
    let hex = |text: &str| BigInt::parse_bytes(text.as_bytes(), 16).unwrap();
    let last = ORDER.replace("4141", "4140");
    for (options, base, length) in [
        ("", 64, 43),
        ("--base -32", -32, 52),
        ("--base -2 --digits 1,4", -2, 256),
    ] {
        for scalar in ["0", "7", "C0FFEE", &last] {
            let report = feed(
                &format!("recode --json {options}"),
                format!(" 0x00{scalar}\r\n"),
            )
            .json(0);
            let (digits, naf) = (integers(&report["digits"]), integers(&report["naf"]));
            assert_eq!(
                (report["base"].as_i64(), digits.len()),
                (Some(base), length)
            );
            assert!(!digits.contains(&0));
            assert_eq!(
                (value(&digits, base) - hex(scalar)) % hex(ORDER),
                BigInt::ZERO
            );
            assert_eq!(value(&naf, 2), hex(scalar));
            assert!(
                naf.windows(2)
                    .all(|pair| pair[0].abs() + pair[1].abs() <= 1)
            );
        }
    }
}

#[test]
fn the_table_shows_each_digit_beside_its_bits_of_the_naf() {
    let digits = integers(&feed("recode --base 8 --json", "f").json(0)["digits"]);
    let text = feed("recode --base 8", "f").text(0);
    let rows: Vec<Vec<i64>> = text
        .lines()
        .skip(4)
        .map(|row| row.split_whitespace().map(|n| n.parse().unwrap()).collect())
        .collect();
    assert_eq!(rows.len(), digits.len());
    assert_eq!(
        rows[..3],
        [
            vec![0, digits[0], -1, 0, 0],
            vec![3, digits[1], 0, 1],
            vec![6, digits[2]]
        ]
    );
}

#[test]
fn no_error_repeats_the_scalar() {
    for (run, message) in [
        (feed("recode", "0xfffffz"), "character 8 of the scalar"),
        (feed("recode", "fffff fffff"), "character 6 of the scalar"),
        (feed("recode", ORDER), "not below the order"),
        (feed("recode", format!("f{ORDER}")), "not below the order"),
        (feed("recode", "\n"), "no scalar"),
        (run("recode fffff"), "from standard input"),
        (
            run("recode --base -2 --digits 1,4 fffff"),
            "from standard input",
        ),
        (
            feed("recode --base -2 --digits-file -", "fffff"),
            "from standard input",
        ),
        (feed("recode --base 3", "fffff"), "not 3"),
    ] {
        run.fails(2, message);
        assert!(!run.err.contains("fff"), "{run:?}");
    }
}
