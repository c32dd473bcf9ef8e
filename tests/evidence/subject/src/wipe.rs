//! What an operation leaves on the dead stack.
//!
//! The stack is painted, the operation runs, and the stack is copied. The copies for different
//! secrets must be equal, which rules out a piece of a key, nonce or digit string in any form.

use crate::{
    cases::{Case, Check, Leak},
    inputs::{Inputs, call, secrets},
};
use std::{arch::asm, hint::black_box};

const WORDS: usize = 256 * 1024 / 8;
const PAINT: u64 = 0xa5a5_a5a5_a5a5_a5a5;
const SECRETS: usize = 8;

/// The frames of `memset` and of the barrier after it lie below the wipe.
const WORDS_BELOW_WIPE: usize = 8;

pub fn on_large_stack(work: impl FnOnce() -> bool + Send + 'static) -> bool {
    let thread = std::thread::Builder::new().stack_size(8 << 20);
    thread.spawn(work).unwrap().join().unwrap()
}

/// The stack below this function after a call, deepest word first, and the words of the result.
#[inline(never)]
fn dead_stack<T>(
    run: &impl Fn(&mut Inputs) -> T,
    inputs: &mut Inputs,
    stack: &mut [u64; WORDS],
    result_words: &mut [u64; 16],
) {
    // SAFETY: the thread has far more stack than this, and nothing lives below the stack pointer
    // in a function that makes calls.
    unsafe {
        asm!("lea rdi, [rsp - {bytes}]", "rep stosq", bytes = const 8 * WORDS, inout("rcx") WORDS => _, in("rax") PAINT, out("rdi") _);
    }
    let result = call(run, inputs);
    // SAFETY: as above, and each destination has room. Assembly may read a result's padding.
    unsafe {
        asm!("lea rsi, [rsp - {bytes}]", "rep movsq", bytes = const 8 * WORDS, inout("rcx") WORDS => _, inout("rdi") stack.as_mut_ptr() => _, out("rsi") _);
        let length = size_of::<T>().min(size_of_val(result_words));
        asm!("rep movsb", inout("rcx") length => _, inout("rdi") result_words.as_mut_ptr() => _, inout("rsi") &raw const result => _);
    }
    black_box(&result);
}

/// Where the longest run of zero words starts, and its length.
fn wiped_span(stack: &[u64]) -> (usize, usize) {
    let (mut longest, mut start) = ((0, 0), 0);
    for run in stack.chunk_by(|a, b| a == b) {
        if run[0] == 0 && run.len() > longest.1 {
            longest = (start, run.len());
        }
        start += run.len();
    }
    longest
}

pub struct Wipe;

impl Check for Wipe {
    fn case<T>(&mut self, case: &Case, run: impl Fn(&mut Inputs) -> T) -> bool {
        if case.leak.is_some_and(|leak| leak != Leak::Stack) {
            return true;
        }
        let mut inputs = Box::new(Inputs::new(secrets().next().unwrap()));
        call(&run, &mut inputs);
        let (mut stack, mut result) = (Box::new([0; WORDS]), Box::new([0; 16]));
        let mut copies = Vec::new();
        for secret in secrets().take(SECRETS) {
            *inputs = Inputs::new(secret);
            // The callee saves this loop's registers, so they must be the same each time.
            with_fixed_registers(&mut || dead_stack(&run, &mut inputs, &mut stack, &mut result));
            let public = |word: &u64| case.public_result && result.contains(word);
            copies.push(
                stack.map(|word| (!public(&word) || word == 0 || word == PAINT).then_some(word)),
            );
        }

        let differs = |&i: &usize| {
            let mut words = copies.iter().filter_map(|copy| copy[i]);
            words
                .next()
                .is_some_and(|first| words.any(|word| word != first))
        };
        let left: Vec<usize> = (0..WORDS)
            .filter(differs)
            .map(|i| 8 * (WORDS - i))
            .collect();
        let deepest = stack
            .iter()
            .position(|&word| word != PAINT)
            .unwrap_or(WORDS);
        let (used, (wipe_start, wiped)) = (8 * (WORDS - deepest), wiped_span(&*stack));

        let mut detail = format!("{used} bytes of stack, {} wiped", 8 * wiped);
        let faults = [
            (
                !left.is_empty(),
                format!(
                    "{} words depend on the secret, down to {}",
                    left.len(),
                    left.first().unwrap_or(&0)
                ),
            ),
            (
                case.leak.is_none() && wipe_start > deepest + WORDS_BELOW_WIPE,
                "it goes deeper than it wipes".into(),
            ),
            (
                case.leak.is_none() && used > case.stack,
                format!("the limit is {}", case.stack),
            ),
        ];
        for (_, fault) in faults.iter().filter(|(found, _)| *found) {
            detail = format!("{detail}; {fault}");
        }
        case.report(faults.iter().any(|(found, _)| *found), detail)
    }
}

/// Calls `work` with 0 in every register that a callee saves.
fn with_fixed_registers(mut work: &mut dyn FnMut()) {
    extern "sysv64" fn enter(work: &mut &mut dyn FnMut()) {
        work();
    }
    // SAFETY: a call by the C convention. Two pushes keep the stack aligned and restore the
    // registers that cannot be named as outputs.
    unsafe {
        asm!(
            "push rbx", "push rbp", "xor ebx, ebx", "xor ebp, ebp", "call {enter}", "pop rbp", "pop rbx",
            enter = sym enter, in("rdi") &mut work,
            inout("r12") 0 => _, inout("r13") 0 => _, inout("r14") 0 => _, inout("r15") 0 => _,
            clobber_abi("sysv64"),
        );
    }
}
