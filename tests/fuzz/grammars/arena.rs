//! Holds the tables of a grammar. Leaking them would exhaust memory in a run.

use std::any::Any;
use std::rc::Rc;

use crate::load::Loader;

pub struct Arena(Vec<Rc<dyn Any>>);

impl Arena {
    /// # Safety
    ///
    /// No reference that the arena gives out may be used once it is dropped.
    pub unsafe fn new() -> Self {
        Self(Vec::new())
    }
}

impl Loader for Arena {
    fn keep<T: Any>(&mut self, value: T) -> &'static T {
        let owner = Rc::new(value);
        let pointer = Rc::as_ptr(&owner);
        self.0.push(owner);
        // SAFETY: the value stays where it is until the arena is dropped, and the caller of `new`
        // answers for the time after that.
        unsafe { &*pointer }
    }
}
