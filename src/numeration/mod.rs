//! Number systems in the integers.
