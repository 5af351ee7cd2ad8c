//! The place of an edit in a text.

/// An edit of the text. All three are offsets.
#[derive(Clone, Copy)]
pub struct TextEdit {
    pub start: usize,
    /// Where the replaced bytes ended in the old text.
    pub old_end: usize,
    /// Where the new bytes end in the new text.
    pub new_end: usize,
}

impl TextEdit {
    /// The offset in the old text of what is now at `offset`, which is not before the end of the edit.
    pub fn to_old(self, offset: usize) -> usize {
        offset - self.new_end + self.old_end
    }
}
