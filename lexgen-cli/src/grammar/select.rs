//! Resolves `--enum`: selects one of the enums in a file that derive `Lexer`.

use super::search::{self, LexerEnum};
use super::source::SourceFile;
use crate::outcome::Failure;

/// Removes the `r#` of every raw identifier in a name or a path.
pub fn unraw(path: &str) -> String {
    path.replace("r#", "")
}

/// The enum whose path equals `name`, or failing that ends in it. Without a name, the file must
/// have exactly one.
pub fn choose(source: SourceFile, name: Option<&str>) -> Result<LexerEnum, Failure> {
    let file = source.path.display().to_string();
    let all = search::lexers(source)?;
    if all.is_empty() {
        return Err(Failure::Usage(format!("{file} has no enum with `#[derive(Lexer)]`")));
    }
    let labels = labels(&all);
    let choices = labels.iter().map(|label| &label["::".len()..]).collect::<Vec<_>>().join(", ");
    let mut all: Vec<_> = all.into_iter().zip(&labels).collect();
    if let Some(name) = name {
        let name = unraw(name);
        let rooted = name.strip_prefix("crate::");
        let wanted = format!("::{}", rooted.unwrap_or(&name));
        let is_whole = rooted.is_some()
            || all.iter().any(|(found, label)| found.path == wanted || **label == wanted);
        let fits = |path: &str| if is_whole { path == wanted } else { path.ends_with(&wanted) };
        all.retain(|(found, label)| fits(&found.path) || fits(label));
    }
    let problem = match (all.len(), name) {
        (1, _) => return Ok(all.remove(0).0),
        (0, Some(name)) => format!("{file} has no lexer named `{name}`"),
        _ => format!("{file} has several lexers"),
    };
    Err(Failure::Usage(format!("{problem}\nhelp: choose one with --enum: {choices}")))
}

/// A unique label for each enum: its path, followed by `@1`, `@2` and so on where blocks or `cfg`
/// give several enums the same path.
pub fn labels(all: &[LexerEnum]) -> Vec<String> {
    let label = |(at, found): (usize, &LexerEnum)| {
        let namesakes =
            |among: &[LexerEnum]| among.iter().filter(|it| it.path == found.path).count();
        match namesakes(all) {
            1 => found.path.clone(),
            _ => format!("{}@{}", found.path, namesakes(&all[..=at])),
        }
    };
    all.iter().enumerate().map(label).collect()
}
