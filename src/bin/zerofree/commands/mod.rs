//! One file for each command, and the two ways in which several of them print digit sets.

pub mod expand;
pub mod family;
pub mod fold;
pub mod plan;
pub mod plot;
pub mod recode;
pub mod search;
pub mod verify;

use serde_json::{Value, json};
use zerofree::numeration::{Search, System};

use crate::console::{Console, Outcome, list};

/// The JSON object of a system, with more fields from the object `more`.
fn system_json(system: &System, mut more: Value) -> Value {
    more["base"] = system.base().into();
    more["digits"] = system.digits().into();
    more
}

/// Prints a set that a command has made, with its verdict. For people, the verdict is a comment,
/// so that `--digits-file` reads the output.
fn print_set(console: &mut Console, system: &System, json: Option<Value>) -> Outcome {
    let verdict = console.with_bar(|console| {
        system.verify_with_progress(|done, total| console.progress("verifying", done, total))
    });
    if let Some(mut fields) = json {
        fields["valid"] = json!(verdict.as_ref().ok().map(|verdict| verdict.is_valid()));
        fields["ground"] = json!(verdict.ok().map(|verdict| verdict.ground().to_string()));
        return writeln!(console, "{}", system_json(system, fields));
    }
    let verdict = verdict.map_or_else(|error| format!("undecided: {error}"), |v| v.to_string());
    writeln!(
        console,
        "# base {}, {verdict}\n{}",
        system.base(),
        list(system.digits())
    )
}

/// Prints one set of many, on one line.
fn print_line(console: &mut Console, system: &System, json: bool) -> Outcome {
    if json {
        writeln!(console, "{}", system_json(system, json!({})))
    } else {
        writeln!(console, "{system}")
    }
}

/// Prints each set when it is found.
fn print_search(console: &mut Console, mut search: Search, json: bool) -> Outcome {
    console.with_bar(|console| {
        while let Some(system) =
            search.next_with_progress(|done, total| console.progress("searching", done, total))
        {
            print_line(console, &system, json)?;
        }
        Ok(())
    })
}
