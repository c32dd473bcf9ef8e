//! Runs the subject under Valgrind's memcheck.

use crate::{
    Result,
    builds::{Build, home},
    succeeded, summarise,
};
use std::{fs, process::Command};

pub fn check(build: &Build, verbose: bool) -> Result {
    let subject = build.compile(true)?;
    let log = subject.with_extension("log");
    let output = Command::new("valgrind")
        .args([
            "--tool=memcheck",
            "--error-limit=no",
            "--show-error-list=yes",
            "--default-suppressions=no",
        ])
        .arg(format!(
            "--suppressions={}",
            home().join("rfc6979.supp").display()
        ))
        .arg(format!("--log-file={}", log.display()))
        .args([subject.as_os_str(), "taint".as_ref()])
        .output()
        .map_err(|error| format!("cannot run valgrind: {error}"))?;
    eprint!("{}", String::from_utf8_lossy(&output.stderr));
    let report = String::from_utf8(output.stdout)?;
    summarise(&report, verbose).map_err(|error| format!("{error}; see {}", log.display()))?;
    succeeded(output.status)?;

    // The suppression must let through one branch in each ECDSA signature, and no more.
    let signatures = report.matches("ECDSA signature").count();
    let suppressed: usize = fs::read_to_string(&log)?
        .lines()
        .find_map(|line| {
            line.split_once("used_suppression:")?
                .1
                .split_whitespace()
                .next()?
                .parse()
                .ok()
        })
        .unwrap_or(0);
    if suppressed != signatures {
        return Err(format!(
            "{suppressed} branches in RFC 6979's range test, for {signatures} signatures"
        )
        .into());
    }
    Ok(())
}
