//! The kernel for x86-64 with BMI2, ADX and AVX2.
//!
//! `mulx` leaves the flags alone, and `adcx` and `adox` each use one flag, so the low and the high
//! words of a row of products go into two carry chains at once.

use crate::secp256k1::{
    backend::scalar::{Extended, Kernel},
    field::{FOLD, Limbs},
    invert::{Divsteps, PACKED_STEPS},
    point::Affine,
};
use core::{
    arch::{asm, x86_64::*},
    borrow::Borrow,
};

/// Its methods run only behind the engines that the parent module hands out after it has detected
/// BMI2, ADX and AVX2. No other module can name it.
#[derive(Clone, Copy)]
pub(super) struct Adx;

/// Adds `rdx · b` to four words, and sets a fifth to the carry.
#[rustfmt::skip]
macro_rules! add_row {
    ([$w0:literal $w1:literal $w2:literal $w3:literal] $w4:literal, $b0:literal $b1:literal $b2:literal $b3:literal) => {
        concat!(
            "xor {lo:e}, {lo:e}\n",
            "mulx {hi}, {lo}, ", $b0, "\n adox ", $w0, ", {lo}\n adcx ", $w1, ", {hi}\n",
            "mulx {hi}, {lo}, ", $b1, "\n adox ", $w1, ", {lo}\n adcx ", $w2, ", {hi}\n",
            "mulx {hi}, {lo}, ", $b2, "\n adox ", $w2, ", {lo}\n adcx ", $w3, ", {hi}\n",
            "mulx ", $w4, ", {lo}, ", $b3, "\n adox ", $w3, ", {lo}\n",
            "mov {lo:e}, 0\n adcx ", $w4, ", {lo}\n adox ", $w4, ", {lo}\n",
        )
    };
}

impl Kernel for Adx {
    #[inline(always)]
    fn mul(a: &Limbs, b: &Limbs) -> Extended {
        let (w0, w1, w2, w3, w4);
        // SAFETY: the CPU has BMI2 and ADX (see `Adx`), and only the two operands are read.
        unsafe {
            asm!(
                "mov rdx, [{a}]",
                "mulx {w1}, {w0}, [{b}]",
                "mulx {w2}, {lo}, [{b} + 8]", "add {w1}, {lo}",
                "mulx {w3}, {lo}, [{b} + 16]", "adc {w2}, {lo}",
                "mulx {w4}, {lo}, [{b} + 24]", "adc {w3}, {lo}",
                "adc {w4}, 0",
                "mov rdx, [{a} + 8]",
                add_row!(["{w1}" "{w2}" "{w3}" "{w4}"] "{w5}", "[{b}]" "[{b} + 8]" "[{b} + 16]" "[{b} + 24]"),
                "mov rdx, [{a} + 16]",
                add_row!(["{w2}" "{w3}" "{w4}" "{w5}"] "{w6}", "[{b}]" "[{b} + 8]" "[{b} + 16]" "[{b} + 24]"),
                // `a` is read for the last time, and its register becomes word 7.
                "mov rdx, [{a} + 24]",
                add_row!(["{w3}" "{w4}" "{w5}" "{w6}"] "{a}", "[{b}]" "[{b} + 8]" "[{b} + 16]" "[{b} + 24]"),
                "mov rdx, {fold}",
                add_row!(["{w0}" "{w1}" "{w2}" "{w3}"] "{w4}", "{w4}" "{w5}" "{w6}" "{a}"),
                a = inout(reg) a.as_ptr() => _, b = in(reg) b.as_ptr(), fold = const FOLD,
                w0 = out(reg) w0, w1 = out(reg) w1, w2 = out(reg) w2, w3 = out(reg) w3,
                w4 = out(reg) w4, w5 = out(reg) _, w6 = out(reg) _,
                lo = out(reg) _, hi = out(reg) _, out("rdx") _,
                options(pure, readonly, nostack),
            );
        }
        [w0, w1, w2, w3, w4]
    }

    #[inline(always)]
    fn square(a: &Limbs) -> Extended {
        let (w0, w1, w2, w3, w4);
        // SAFETY: the CPU has BMI2 and ADX (see `Adx`), and only the operand is read.
        unsafe {
            asm!(
                // The products aᵢaⱼ with i < j sum to less than 2^448: words 1 to 6.
                "mov rdx, [{a}]",
                "xor {w7:e}, {w7:e}",
                "mulx {w2}, {w1}, [{a} + 8]",
                "mulx {w3}, {lo}, [{a} + 16]", "adcx {w2}, {lo}",
                "mulx {w4}, {lo}, [{a} + 24]", "adcx {w3}, {lo}",
                "mov rdx, [{a} + 8]",
                "mulx {hi}, {lo}, [{a} + 16]", "adox {w3}, {lo}", "adcx {w4}, {hi}",
                "mulx {w5}, {lo}, [{a} + 24]", "adox {w4}, {lo}", "adcx {w5}, {w7}",
                "mov rdx, [{a} + 16]",
                "mulx {w6}, {lo}, [{a} + 24]", "adox {w5}, {lo}", "adox {w6}, {w7}",
                // One chain doubles them while the other adds the squares.
                "xor {w7:e}, {w7:e}",
                "mov rdx, [{a}]", "mulx {hi}, {w0}, rdx",
                "adcx {w1}, {w1}", "adox {w1}, {hi}",
                "mov rdx, [{a} + 8]", "mulx {hi}, {lo}, rdx",
                "adcx {w2}, {w2}", "adox {w2}, {lo}", "adcx {w3}, {w3}", "adox {w3}, {hi}",
                "mov rdx, [{a} + 16]", "mulx {hi}, {lo}, rdx",
                "adcx {w4}, {w4}", "adox {w4}, {lo}", "adcx {w5}, {w5}", "adox {w5}, {hi}",
                "mov rdx, [{a} + 24]", "mulx {hi}, {lo}, rdx",
                "adcx {w6}, {w6}", "adox {w6}, {lo}", "adcx {w7}, {w7}", "adox {w7}, {hi}",
                "mov rdx, {fold}",
                add_row!(["{w0}" "{w1}" "{w2}" "{w3}"] "{w4}", "{w4}" "{w5}" "{w6}" "{w7}"),
                a = in(reg) a.as_ptr(), fold = const FOLD,
                w0 = out(reg) w0, w1 = out(reg) w1, w2 = out(reg) w2, w3 = out(reg) w3,
                w4 = out(reg) w4, w5 = out(reg) _, w6 = out(reg) _, w7 = out(reg) _,
                lo = out(reg) _, hi = out(reg) _, out("rdx") _,
                options(pure, readonly, nostack),
            );
        }
        [w0, w1, w2, w3, w4]
    }

    #[inline(always)]
    fn add(a: &Extended, b: &Extended) -> Extended {
        let mut w = *a;
        // SAFETY: base instructions, on registers alone.
        unsafe {
            asm!(
                "add {0}, {5}", "adc {1}, {6}", "adc {2}, {7}", "adc {3}, {8}", "adc {4}, {9}",
                inout(reg) w[0], inout(reg) w[1], inout(reg) w[2], inout(reg) w[3], inout(reg) w[4],
                in(reg) b[0], in(reg) b[1], in(reg) b[2], in(reg) b[3], in(reg) b[4],
                options(pure, nomem, nostack),
            );
        }
        w
    }

    #[inline(always)]
    fn sub(a: &Extended, b: &Extended) -> Extended {
        let mut w = *a;
        // SAFETY: base instructions, on registers alone.
        unsafe {
            asm!(
                "sub {0}, {5}", "sbb {1}, {6}", "sbb {2}, {7}", "sbb {3}, {8}", "sbb {4}, {9}",
                inout(reg) w[0], inout(reg) w[1], inout(reg) w[2], inout(reg) w[3], inout(reg) w[4],
                in(reg) b[0], in(reg) b[1], in(reg) b[2], in(reg) b[3], in(reg) b[4],
                options(pure, nomem, nostack),
            );
        }
        w
    }

    #[inline(always)]
    fn reduce(&[mut w0, mut w1, mut w2, mut w3, top]: &Extended) -> Limbs {
        // SAFETY: base instructions, on registers alone.
        unsafe {
            asm!(
                "mov rax, {fold}",
                "imul {top}",
                "sar {top}, 63",
                "add {w0}, rax", "adc {w1}, rdx", "adc {w2}, {top}", "adc {w3}, {top}",
                "adc {top}, 0",
                "mov rax, {fold}",
                "imul rax, {top}",
                "sar {top}, 63",
                "add {w0}, rax", "adc {w1}, {top}",
                w0 = inout(reg) w0, w1 = inout(reg) w1, w2 = inout(reg) w2, w3 = inout(reg) w3,
                top = inout(reg) top => _, fold = const FOLD, out("rax") _, out("rdx") _,
                options(pure, nomem, nostack),
            );
        }
        [w0, w1, w2, w3]
    }

    #[inline(always)]
    fn scan<T: Borrow<Limbs>, const N: usize>(table: &[Affine<T>; N], index: u64) -> Affine<Limbs> {
        // SAFETY: the CPU has AVX2 (see `Adx`).
        unsafe { scan(table, index) }
    }
}

#[target_feature(enable = "avx2")]
fn scan<T: Borrow<Limbs>, const N: usize>(table: &[Affine<T>; N], index: u64) -> Affine<Limbs> {
    let (mut x, mut y) = (_mm256_setzero_si256(), _mm256_setzero_si256());
    let mut distance = _mm256_set1_epi64x(index as i64);
    for entry in table {
        let mut here = _mm256_cmpeq_epi64(distance, _mm256_setzero_si256());
        distance = _mm256_add_epi64(distance, _mm256_set1_epi64x(-1));
        // SAFETY: the assembly is empty. It hides the mask, which the compiler could otherwise put
        // on the loads. Those read the 32 bytes of a `Limbs`, and need no alignment.
        unsafe {
            asm!("/* {0} */", inout(ymm_reg) here, options(pure, nomem, nostack, preserves_flags));
            x = _mm256_or_si256(
                x,
                _mm256_and_si256(here, _mm256_loadu_si256(entry.x.borrow().as_ptr().cast())),
            );
            y = _mm256_or_si256(
                y,
                _mm256_and_si256(here, _mm256_loadu_si256(entry.y.borrow().as_ptr().cast())),
            );
        }
    }
    // SAFETY: both types are 64 bytes of plain integers, and `Affine` is `repr(C)`.
    unsafe { core::mem::transmute::<[__m256i; 2], Affine<Limbs>>([x, y]) }
}

impl Divsteps for Adx {
    #[inline(always)]
    fn run(mut zeta: i64, mut f: i64, mut g: i64) -> (i64, i64, i64) {
        // SAFETY: base instructions, on registers alone.
        unsafe {
            asm!(
                ".rept {steps}",
                // What g becomes if it is odd: g − f where δ > 0, else g + f.
                "lea {sum}, [{g} + {f}]",
                "mov {t}, {g}",
                "sub {t}, {f}",
                "mov {swap}, {zeta}",
                "shr {swap}, 63",
                "cmovnz {sum}, {t}",
                // −ζ − 2 after a swap, else ζ − 1.
                "mov {t}, -2",
                "sub {t}, {zeta}",
                "dec {zeta}",
                "test {swap}, {g}",
                "cmovnz {f}, {g}",
                "cmovnz {zeta}, {t}",
                "test {g:l}, 1",
                "cmovnz {g}, {sum}",
                "sar {g}, 1",
                ".endr",
                steps = const PACKED_STEPS,
                zeta = inout(reg) zeta, f = inout(reg) f, g = inout(reg) g,
                sum = out(reg) _, t = out(reg) _, swap = out(reg) _,
                options(pure, nomem, nostack),
            );
        }
        (zeta, f, g)
    }
}
