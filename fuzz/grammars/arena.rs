//! Stands in for the `static` items of generated code. Leaking them would exhaust memory in a run.

use std::any::Any;
use std::rc::Rc;

pub struct Arena(Vec<Rc<dyn Any>>);

impl Arena {
    /// # Safety
    ///
    /// No reference that the arena gives out may be used once it is dropped.
    pub unsafe fn new() -> Self {
        Self(Vec::new())
    }

    pub fn keep<T: Any>(&mut self, value: T) -> &'static T {
        let owner = Rc::new(value);
        let pointer = Rc::as_ptr(&owner);
        self.0.push(owner);
        // SAFETY: the value stays where it is until the arena is dropped, and the caller of `new`
        // answers for the time after that.
        unsafe { &*pointer }
    }

    pub fn slice<T: Any>(&mut self, items: impl IntoIterator<Item = T>) -> &'static [T] {
        self.keep(Vec::from_iter(items))
    }

    pub fn rows<T: Copy, const N: usize>(
        &mut self,
        values: &[T],
        to_bytes: fn(T) -> [u8; N],
    ) -> &'static [[u8; N]] {
        self.slice(values.iter().copied().map(to_bytes))
    }
}
