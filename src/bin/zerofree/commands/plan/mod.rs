//! `zerofree plan`.

mod group;
mod saved;
mod table;

use std::path::PathBuf;

use zerofree::numeration::{BigInt, PlanError, System};
use zerofree::{Plan, SchemeError};

use crate::console::{Console, Failure, Outcome, shortened};
use crate::input::{self, DigitArgs, big_integer, small_integer};
use group::{Curve, Group};

/// Find the fixed length, offset and stride that recode every scalar, or check a saved plan
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    zerofree plan --base 32 --digits -32,±1..15,16 --json > plan.json\n  \
    zerofree plan --check plan.json --rust\n\n\
    Exit status: 1 if the set is invalid or the saved plan fails its check.")]
pub struct Args {
    /// The base: one of -2, ±4, ..., ±256
    #[arg(short, long, allow_hyphen_values = true, value_parser = small_integer, required_unless_present = "check")]
    base: Option<i64>,

    #[command(flatten)]
    digits: DigitArgs,

    /// Check a plan saved with --json; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["base", "digits", "digits_file"])]
    check: Option<PathBuf>,

    /// The curve [default: secp256k1, or the saved plan's]
    #[arg(long, ignore_case = true)]
    curve: Option<Curve>,

    /// The order of another group, in decimal or after 0x in hexadecimal
    #[arg(long, value_name = "N", conflicts_with = "curve", allow_negative_numbers = true, value_parser = big_integer)]
    order: Option<BigInt>,

    /// Print JSON, which --check reads
    #[arg(long)]
    json: bool,

    /// Print a table to paste into a no_std crate
    #[arg(long, conflicts_with = "json")]
    rust: bool,
}

/// A digit set, a group, and a plan for them.
struct Planned {
    system: System,
    group: Group,
    plan: Plan,
}

/// An invalid set is a no. A set that the planner does not take is bad input.
pub(super) fn failure(error: PlanError) -> Failure {
    match error {
        PlanError::Scheme(SchemeError::Invalid { .. }) => Failure::Refused(error.to_string()),
        _ => Failure::Unusable(error.to_string()),
    }
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let order = args
        .order
        .as_ref()
        .map(|n| n.to_biguint().ok_or(SchemeError::Order.into()));
    let group = order
        .transpose()
        .map_err(failure)?
        .map(Group::new)
        .or(args.curve.map(Group::of));
    let planned = match (&args.check, args.base) {
        (Some(path), _) => {
            let name = input::name(path);
            let (planned, checksum) = saved::read(&input::read_text(path)?)
                .map_err(|why| Failure::Unusable(format!("{name} is not a saved plan: {why}")))?;
            check(&planned, checksum, group)
                .map_err(|why| Failure::Refused(format!("{name}: {why}")))?;
            planned
        }
        (None, base) => {
            // clap asks for a base wherever there is no saved plan.
            let system = args.digits.read(base.unwrap_or_default())?;
            let group = group.unwrap_or_else(|| Group::of(Curve::Secp256k1));
            let plan = system.plan(group.order()).map_err(failure)?;
            Planned {
                system,
                group,
                plan,
            }
        }
    };

    if args.json {
        return writeln!(console, "{}", saved::write(&planned));
    }
    if args.rust {
        return write!(console, "{}", table::write(&planned));
    }
    let Planned {
        system,
        group,
        plan,
    } = planned;
    writeln!(
        console,
        "checked: the plan holds for every scalar of {group}"
    )?;
    writeln!(console, "system:  {}", shortened(&system))?;
    writeln!(
        console,
        "length:  {}\noffset:  {}\nstride:  {}",
        plan.length(),
        plan.offset(),
        plan.stride()
    )
}

fn check(planned: &Planned, checksum: Option<String>, wanted: Option<Group>) -> Result<(), String> {
    if let Some(wanted) = wanted.filter(|wanted| *wanted != planned.group) {
        return Err(format!(
            "the plan is for {}, not for {wanted}",
            planned.group
        ));
    }
    planned
        .system
        .check_plan(&planned.plan, planned.group.order())
        .map_err(|error| error.to_string())?;
    if checksum.is_some_and(|checksum| checksum != saved::checksum(planned)) {
        return Err(
            "the plan has changed since it was saved: `checksum` does not match. If the \
                    change is intended, delete that field"
                .into(),
        );
    }
    Ok(())
}
