//! The plain ladder against k256, for every scheme.

#![no_main]

mod operands;

use k256::ProjectivePoint;
use libfuzzer_sys::fuzz_target;
use operands::Operands;
use zerofree::{ladder, recode_scalar};

fuzz_target!(|data: &[u8]| {
    let mut input = Operands::new(data);
    let scheme = input.scheme();
    let k = input.scalar(scheme);
    let point = ProjectivePoint::from(input.point());
    assert_eq!(ladder(&point, &recode_scalar(&k, scheme)), point * k);
});
