//! The saved plan. Every later release must read format version 1.

use serde_json::{Value, json};
use zerofree::Plan;
use zerofree::numeration::{BigUint, System};

use super::Planned;
use super::group::{Curve, Group};
use crate::commands::system_json;
use crate::console::list;
use crate::input::natural;

const VERSION: u64 = 1;

/// Longer than any order that a plan can have, and short enough to convert at once.
const MOST_ORDER_DIGITS: usize = 1000;

/// The largest prime below 2⁶⁴.
const CHECKSUM_MODULUS: u64 = u64::MAX - 58;

/// Many small changes leave a plan that still holds but recodes differently, so the proof alone
/// does not show that a file is as it was saved. This guards against accidents, not forgery.
pub fn checksum(planned: &Planned) -> String {
    let (system, plan) = (&planned.system, &planned.plan);
    let text = format!(
        "{}, {}, {}, {}, {}, {}",
        system.base(),
        list(system.digits()),
        planned.group.order(),
        plan.length(),
        plan.offset(),
        plan.stride()
    );
    let remainder = BigUint::from_bytes_be(text.as_bytes()) % CHECKSUM_MODULUS;
    format!("{remainder:016x}")
}

pub fn write(planned: &Planned) -> Value {
    let Planned {
        system,
        group,
        plan,
    } = planned;
    let fields = json!({
        "version": VERSION,
        "curve": group.curve().map(Curve::name),
        "order": group.order().to_string(),
        "length": plan.length(),
        "offset": plan.offset().to_string(),
        "stride": plan.stride(),
        "checksum": checksum(planned),
    });
    system_json(system, fields)
}

/// Reads the plan and its checksum, if it has one. The caller checks both.
pub fn read(text: &str) -> Result<(Planned, Option<String>), String> {
    let saved: Value = serde_json::from_str(text).map_err(|error| format!("bad JSON: {error}"))?;
    let version = field(&saved, "version", "a whole number", Value::as_u64)?;
    if version != VERSION {
        return Err(format!(
            "it has format version {version}, and this release reads {VERSION}"
        ));
    }
    let base = field(&saved, "base", "an integer", Value::as_i64)?;
    let digits: Vec<i64> = field(&saved, "digits", "an array of integers", |digits| {
        digits.as_array()?.iter().map(Value::as_i64).collect()
    })?;
    let group = Group::new(field(
        &saved,
        "order",
        "a string of decimal digits",
        |order| {
            natural(
                order
                    .as_str()
                    .filter(|order| order.len() <= MOST_ORDER_DIGITS)?,
                10,
            )
        },
    )?);
    // A smaller order would pass the proof.
    if !saved["curve"].is_null() && saved["curve"].as_str() != group.curve().map(Curve::name) {
        return Err("`order` is not the order of the curve that `curve` names".into());
    }
    let length = field(&saved, "length", "a whole number", |n| {
        n.as_u64()?.try_into().ok()
    })?;
    let offset = field(&saved, "offset", "a decimal string", Value::as_str)?;
    let stride = field(&saved, "stride", "a whole number below 2^32", |n| {
        n.as_u64()?.try_into().ok()
    })?;
    let checksum = saved
        .get("checksum")
        .map(|_| field(&saved, "checksum", "a string", Value::as_str))
        .transpose()?;
    let planned = Planned {
        system: System::new(base, &digits).map_err(|error| error.to_string())?,
        group,
        plan: Plan::new(length, offset, stride).map_err(|error| error.to_string())?,
    };
    Ok((planned, checksum.map(str::to_owned)))
}

fn field<'a, T>(
    saved: &'a Value,
    name: &str,
    kind: &str,
    convert: impl FnOnce(&'a Value) -> Option<T>,
) -> Result<T, String> {
    let value = saved
        .get(name)
        .ok_or_else(|| format!("it has no `{name}`"))?;
    convert(value).ok_or_else(|| format!("`{name}` must be {kind}"))
}
