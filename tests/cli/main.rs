//! The command line, run as a user runs it.

mod input;
mod plan;
mod recode;
mod run;
mod sets;
mod usage;
mod verify;
