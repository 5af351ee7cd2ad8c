//! Finds the enums that derive `Lexer`: in a file, its modules, their files, and function bodies.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use proc_macro2::{TokenStream, TokenTree};
use syn::{Attribute, DeriveInput, Item, ItemMod, Stmt};

use super::source::Source;
use crate::outcome::Failure;

/// An enum that derives `Lexer`.
pub struct Found {
    /// Its modules and its name, each after a `::`.
    path: String,
    pub input: DeriveInput,
    pub source: Rc<Source>,
}

/// Where some items stand.
#[derive(Clone)]
struct Place {
    source: Rc<Source>,
    path: String,
    /// The folders in which the files of modules declared here may be.
    folders: Vec<PathBuf>,
}

/// The enum whose path is `name` or else ends in it, or the only enum.
pub fn choose(source: Source, name: Option<&str>) -> Result<Found, Failure> {
    let file = source.path.display().to_string();
    // Modules are in a folder named after the file, or beside it if it is the root of a crate.
    let folders = vec![source.path.with_extension(""), source.path.with_file_name("")];
    let mut all = Vec::new();
    search_file(Place { source: Rc::new(source), path: String::new(), folders }, &mut all)?;
    let paths = all.iter().map(|found| &found.path[2..]).collect::<Vec<_>>().join(", ");
    if all.is_empty() {
        return Err(Failure::Usage(format!("{file} has no enum with `#[derive(Lexer)]`")));
    }
    if let Some(name) = name {
        let wanted = format!("::{name}");
        let is_whole = all.iter().any(|found| found.path == wanted);
        all.retain(|it| if is_whole { it.path == wanted } else { it.path.ends_with(&wanted) });
    }
    let problem = match (all.len(), name) {
        (1, _) => return Ok(all.remove(0)),
        (0, Some(name)) => format!("{file} has no lexer named `{name}`"),
        _ => format!("{file} has several lexers"),
    };
    Err(Failure::Usage(format!("{problem}\nhelp: choose one with --enum: {paths}")))
}

fn search_file(place: Place, all: &mut Vec<Found>) -> Result<(), Failure> {
    place.source.parse()?.items.into_iter().try_for_each(|item| search(item, &place, all))
}

fn search(item: Item, place: &Place, all: &mut Vec<Found>) -> Result<(), Failure> {
    match item {
        Item::Enum(item) if item.attrs.iter().any(derives_lexer) => {
            let (path, source) = (format!("{}::{}", place.path, item.ident), place.source.clone());
            all.push(Found { path, input: item.into(), source });
            Ok(())
        }
        Item::Mod(module) => search_module(module, place, all),
        Item::Fn(function) => {
            let path = format!("{}::{}", place.path, function.sig.ident);
            let inside = Place { path, ..place.clone() };
            function.block.stmts.into_iter().try_for_each(|statement| match statement {
                Stmt::Item(item) => search(item, &inside, all),
                _ => Ok(()),
            })
        }
        _ => Ok(()),
    }
}

/// A module whose file is not found is passed over: the one file may be all that the user has.
fn search_module(module: ItemMod, place: &Place, all: &mut Vec<Found>) -> Result<(), Failure> {
    let name = module.ident.to_string();
    let folders = place.folders.iter().map(|it| it.join(name.trim_start_matches("r#"))).collect();
    let inside = Place { path: format!("{}::{name}", place.path), folders, ..place.clone() };
    if let Some((_, items)) = module.content {
        return items.into_iter().try_for_each(|item| search(item, &inside, all));
    }
    match inside.folders.iter().find_map(|folder| Some((folder, module_file(folder)?))) {
        Some((folder, file)) if file != place.source.path => {
            let source = Rc::new(Source::read(&file)?);
            search_file(Place { source, folders: vec![folder.clone()], path: inside.path }, all)
        }
        _ => Ok(()),
    }
}

fn module_file(folder: &Path) -> Option<PathBuf> {
    [folder.with_extension("rs"), folder.join("mod.rs")].into_iter().find(|file| file.is_file())
}

fn derives_lexer(attribute: &Attribute) -> bool {
    let can_derive = ["derive", "cfg_attr"].iter().any(|name| attribute.path().is_ident(name));
    can_derive && attribute.meta.require_list().is_ok_and(|list| names_lexer(list.tokens.clone()))
}

fn names_lexer(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Ident(name) => name == "Lexer",
        TokenTree::Group(group) => names_lexer(group.stream()),
        TokenTree::Punct(_) | TokenTree::Literal(_) => false,
    })
}
