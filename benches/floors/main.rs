//! Sets each operation beside its floor, and beside the cost of its wipe.
//!
//! `RUSTFLAGS="--cfg zerofree_probes" cargo bench --bench floors`

#[cfg(zerofree_probes)]
#[path = "../common/inputs.rs"]
mod inputs;
#[cfg(zerofree_probes)]
mod measure;
#[cfg(zerofree_probes)]
#[path = "../common/rounds.rs"]
mod rounds;

fn main() {
    #[cfg(zerofree_probes)]
    measure::all();
    #[cfg(not(zerofree_probes))]
    println!("NOT RUN: the floors need RUSTFLAGS=\"--cfg zerofree_probes\"");
}
