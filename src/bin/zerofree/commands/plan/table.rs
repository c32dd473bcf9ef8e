//! The plan as Rust source. It uses only the stable, `no_std` interface of the library, so a table
//! that was pasted once goes on compiling.

use super::Planned;
use super::group::Curve;
use crate::console::list;

pub fn write(
    Planned {
        system,
        group,
        plan,
    }: &Planned,
) -> String {
    let (base, count) = (system.base(), system.digits().len());
    let rows: String = system
        .digits()
        .chunks(8)
        .map(|row| format!("    {},\n", list(row)))
        .collect();
    let (length, offset, stride) = (plan.length(), plan.offset(), plan.stride());
    let signature = match group.curve() {
        Some(Curve::Secp256k1) => "scheme() -> Result<zerofree::Scheme, zerofree::SchemeError> ",
        _ => {
            "scheme<C>() -> Result<zerofree::Scheme<C>, zerofree::SchemeError>\n\
             where\n    C: zerofree::k256::elliptic_curve::CurveArithmetic,\n"
        }
    };
    format!(
        r#"// Written by `zerofree plan --rust` for {group}.

/// The base.
pub const BASE: i32 = {base};
/// The digit set.
#[rustfmt::skip]
pub const DIGITS: [i32; {count}] = [
{rows}];
/// The number of digits in every recoding.
pub const LENGTH: usize = {length};
/// The least integer that is recoded.
#[rustfmt::skip]
pub const OFFSET: &str = "{offset}";
/// The distance between the integers that are recoded.
pub const STRIDE: u32 = {stride};

/// Checks the plan for every scalar, without allocating. Call it once and keep the scheme.
pub fn {signature}{{
    let plan = zerofree::Plan::new(LENGTH, OFFSET, STRIDE)?;
    zerofree::Scheme::new(BASE, &DIGITS, &plan)
}}
"#
    )
}
