//! A global allocator that counts the bytes on the heap. It counts only during [`counting`], so
//! that timed code does not pay for it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

#[global_allocator]
static HEAP: Heap = Heap { is_counting: AtomicBool::new(false), bytes: AtomicUsize::new(0) };

struct Heap {
    is_counting: AtomicBool,
    bytes: AtomicUsize,
}

/// Runs `work`, and passes it a function that returns how much the heap has grown since the start.
pub fn counting<T>(work: impl FnOnce(fn() -> usize) -> T) -> T {
    HEAP.bytes.store(0, Relaxed);
    HEAP.is_counting.store(true, Relaxed);
    let outcome = work(|| HEAP.bytes.load(Relaxed));
    HEAP.is_counting.store(false, Relaxed);
    outcome
}

impl Heap {
    fn note(&self, old: usize, new: usize) {
        if self.is_counting.load(Relaxed) {
            self.bytes.fetch_add(new.wrapping_sub(old), Relaxed);
        }
    }
}

// SAFETY: every call is forwarded unchanged to the system's allocator.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.note(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        self.note(layout.size(), 0);
        unsafe { System.dealloc(memory, layout) }
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        self.note(layout.size(), size);
        unsafe { System.realloc(memory, layout, size) }
    }
}
