//! Eight lanes in a 512-bit register, with AVX-512 F, DQ and IFMA.
//!
//! No secret goes into a mask register, so no load or store can be masked by one.

use crate::secp256k1::backend::vector::Lanes;
use core::{
    arch::{asm, x86_64::*},
    mem::transmute,
    ops::{Add, BitAnd, BitOr, Sub},
};

/// Its methods run only behind the engine that the parent module hands out after it has detected
/// AVX-512 F, DQ and IFMA. No other module can name it.
#[derive(Clone, Copy)]
pub(super) struct Zmm(__m512i);

/// Wraps the result of an intrinsic that takes no pointer.
macro_rules! zmm {
    ($intrinsic:expr) => {
        // SAFETY: the CPU has the instruction (see `Zmm`), and it touches no memory.
        Zmm(unsafe { $intrinsic })
    };
}

macro_rules! operator {
    ($trait:ident, $method:ident, $intrinsic:ident) => {
        impl $trait for Zmm {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                zmm!($intrinsic(self.0, other.0))
            }
        }
    };
}

operator!(Add, add, _mm512_add_epi64);
operator!(Sub, sub, _mm512_sub_epi64);
operator!(BitAnd, bitand, _mm512_and_si512);
operator!(BitOr, bitor, _mm512_or_si512);

impl Lanes for Zmm {
    #[inline(always)]
    fn new(lanes: [u64; 8]) -> Self {
        // SAFETY: both types are 64 bytes of plain integers.
        Self(unsafe { transmute::<[u64; 8], __m512i>(lanes) })
    }

    #[inline(always)]
    fn to_array(self) -> [u64; 8] {
        // SAFETY: both types are 64 bytes of plain integers.
        unsafe { transmute::<__m512i, [u64; 8]>(self.0) }
    }

    #[inline(always)]
    fn splat(value: u64) -> Self {
        zmm!(_mm512_set1_epi64(value as i64))
    }

    #[inline(always)]
    fn shl<const BITS: u32>(self) -> Self {
        zmm!(_mm512_slli_epi64::<BITS>(self.0))
    }

    #[inline(always)]
    fn shr<const BITS: u32>(self) -> Self {
        zmm!(_mm512_srli_epi64::<BITS>(self.0))
    }

    #[inline(always)]
    fn sar<const BITS: u32>(self) -> Self {
        zmm!(_mm512_srai_epi64::<BITS>(self.0))
    }

    #[inline(always)]
    fn times(self, factors: Self) -> Self {
        zmm!(_mm512_mullo_epi64(self.0, factors.0))
    }

    #[inline(always)]
    fn add_low(self, a: Self, b: Self) -> Self {
        zmm!(_mm512_madd52lo_epu64(self.0, a.0, b.0))
    }

    #[inline(always)]
    fn add_high(self, a: Self, b: Self) -> Self {
        zmm!(_mm512_madd52hi_epu64(self.0, a.0, b.0))
    }

    #[inline(always)]
    fn shuffle(self, other: Self, from: [u64; 8]) -> Self {
        zmm!(_mm512_permutex2var_epi64(
            self.0,
            Self::new(from).0,
            other.0
        ))
    }

    #[inline(always)]
    fn is_negative(self) -> Self {
        // The compiler does not know that this shift count is 63, so it sees no mask.
        zmm!(_mm512_srav_epi64(self.0, Self::splat(sign_shift()).0))
    }

    #[inline(always)]
    fn select(self, set: Self, clear: Self) -> Self {
        // The truth table of a ? b : c.
        zmm!(_mm512_ternarylogic_epi64::<0xca>(self.0, set.0, clear.0))
    }

    #[inline(always)]
    fn call<T>(work: impl FnOnce() -> T) -> T {
        #[inline(never)]
        #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
        fn with_ifma<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the CPU has these features (see `Zmm`).
        unsafe { with_ifma(work) }
    }
}

#[inline(always)]
fn sign_shift() -> u64 {
    let mut bits = 63;
    // SAFETY: the assembly is empty.
    unsafe { asm!("/* {0} */", inout(reg) bits, options(pure, nomem, nostack, preserves_flags)) };
    bits
}
