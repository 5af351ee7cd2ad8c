/// The longest word of `text`, if it has any.
fn longest<'a>(text: &'a str) -> Option<&'a str> {
    let words = text.split(|c: char| c == ' ' || c == '\n');
    words.filter(|word| (1..=0xFF_usize).contains(&word.len())).max_by_key(|word| word.len())
}
