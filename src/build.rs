//! The build script. It only tells `wipe.rs` whether the opt-level is `z`, where frames are deeper.

fn main() {
    println!("cargo::rerun-if-changed=src/build.rs");
    println!("cargo::rustc-check-cfg=cfg(zerofree_deep_frames)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level == "z") {
        println!("cargo::rustc-cfg=zerofree_deep_frames");
    }
}
