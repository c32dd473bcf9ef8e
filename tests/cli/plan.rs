//! `plan`. The files in `fixtures/` were written by the first release and are never changed.

use serde_json::{Value, json};
use zerofree::k256::Scalar;
use zerofree::numeration::BigUint;

use crate::run::{feed, run};

const SAVED: &str = include_str!("fixtures/plan_v1.json");

#[test]
fn the_named_curves_have_the_orders_of_their_crates() {
    for (option, minus_one) in [
        ("", (-Scalar::ONE).to_bytes()),
        ("--curve P-256", (-p256::Scalar::ONE).to_bytes()),
    ] {
        let plan = run(&format!("plan --base -2 --digits 1,4 --json {option}")).json(0);
        assert_eq!(
            plan["order"],
            json!((BigUint::from_bytes_be(&minus_one) + 1_u8).to_string())
        );
        assert_eq!(
            [&plan["length"], &plan["stride"], &plan["version"]],
            [256, 3, 1]
        );
    }
}

#[test]
fn a_plan_for_a_small_order_gives_each_scalar_an_expansion_of_its_length() {
    let plan = run("plan --base -4 --digits 1..4 --order 0xd --json").json(0);
    let offset: i64 = plan["offset"].as_str().unwrap().parse().unwrap();
    assert_eq!([&plan["length"], &plan["stride"]], [2, 1]);
    for a in offset..offset + 13 {
        run(&format!("expand --base -4 --digits 1..4 --length 2 {a}")).text(0);
    }
    assert!(
        feed("plan --check -", plan.to_string())
            .text(0)
            .contains("a group of order 13")
    );
}

#[test]
fn a_set_or_order_that_has_no_plan_is_refused_with_the_reason() {
    run("plan --base -2 --digits 1,8").fails(1, "not valid");
    run("plan --base -2 --digits 0,1").fails(2, "must not hold 0");
    run("plan --base 3 --digits -1,1,3").fails(2, "±2^w");
    run("plan --base -2 --digits 1,4 --order 9").fails(2, "shares a factor");
    for order in ["-7", "0", "1"] {
        run(&format!("plan --base -2 --digits 1,4 --order {order}")).fails(2, "at least 2");
    }
}

#[test]
fn plans_of_format_version_1_still_open_and_give_the_tables_that_are_compiled() {
    for (name, table) in [
        ("plan_v1", include_str!("fixtures/table_v1.rs")),
        ("plan_v1_p256", include_str!("fixtures/table_v1_p256.rs")),
    ] {
        assert_eq!(
            run(&format!(
                "plan --check tests/cli/fixtures/{name}.json --rust"
            ))
            .text(0),
            table
        );
    }
    assert_eq!(feed("plan --check - --json", SAVED).text(0), SAVED);
}

#[test]
fn a_fresh_plan_can_be_checked_even_as_powershell_saves_it() {
    let saved = run("plan --base 32 --digits -32,±1..15,16 --json").text(0);
    let utf16: Vec<u8> = format!("\u{feff}{saved}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert!(
        feed("plan --check -", utf16)
            .text(0)
            .contains("length:  52")
    );
}

#[test]
fn a_damaged_plan_is_refused() {
    let saved: Value = serde_json::from_str(SAVED).unwrap();
    let mut other_digits = saved["digits"].clone();
    other_digits[0] = json!(-32);
    for (field, value, status, message) in [
        ("length", json!(64), 1, "fails its check"),
        ("length", json!(66), 1, "fails its check"),
        ("length", json!(u64::MAX), 1, "out of range"),
        ("offset", json!("0"), 1, "fails its check"),
        ("stride", json!(3), 1, "stride"),
        ("base", json!(-16), 1, "`checksum` does not match"),
        ("checksum", json!(7), 2, "`checksum` must be a string"),
        ("digits", other_digits, 1, "standard input: "),
        ("digits", json!([1, 2]), 2, "needs 16 digits"),
        ("order", json!("1009"), 2, "not the order of the curve"),
        ("curve", json!("p256"), 2, "not the order of the curve"),
        ("offset", json!(12), 2, "`offset` must be a decimal string"),
        ("offset", json!("12x"), 2, "decimal integer"),
        ("stride", json!(4_294_967_297_u64), 2, "`stride` must be"),
        ("version", json!(2), 2, "format version 2"),
    ] {
        let mut damaged = saved.clone();
        damaged[field] = value;
        feed("plan --check -", damaged.to_string()).fails(status, message);
    }
    for field in [
        "version", "base", "digits", "order", "length", "offset", "stride",
    ] {
        let mut damaged = saved.clone();
        damaged.as_object_mut().unwrap().remove(field);
        feed("plan --check -", damaged.to_string()).fails(2, &format!("it has no `{field}`"));
    }
    feed("plan --check -", &SAVED[..SAVED.len() / 2]).fails(2, "bad JSON");
    feed("plan --check - --curve p256", SAVED).fails(1, "is for secp256k1, not for p256");
}

#[test]
fn a_change_to_any_numeral_of_a_saved_plan_is_refused() {
    let saved = run("plan --base -4 --digits 1..4 --order 1000003 --json").text(0);
    for (at, numeral) in saved.match_indices(|c: char| c.is_ascii_digit()) {
        let other = if numeral == "1" { "2" } else { "1" };
        let run = feed(
            "plan --check -",
            [&saved[..at], other, &saved[at + 1..]].concat(),
        );
        assert!(run.status != 0 && run.out.is_empty(), "{at}: {run:?}");
    }
}

#[test]
fn a_plan_without_a_checksum_stands_or_falls_by_its_proof() {
    let mut plan: Value = serde_json::from_str(SAVED).unwrap();
    plan.as_object_mut().unwrap().remove("checksum");
    plan["base"] = json!(-16);
    plan["note"] = json!("unknown fields are ignored");
    assert_eq!(
        feed("plan --check - --json", plan.to_string()).json(0)["base"],
        -16
    );
    plan["length"] = json!(64);
    feed("plan --check -", plan.to_string()).fails(1, "fails its check");
}
