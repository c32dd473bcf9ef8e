//! The paper's results, each against exhaustion or a naive model. `docs/paper.md` is the index.

mod base_minus_two;
mod docs;
mod expansions;
mod families;
mod folds;
mod grounds;
mod lengths;
mod model;
mod replacements;
mod searches;
mod systems;
