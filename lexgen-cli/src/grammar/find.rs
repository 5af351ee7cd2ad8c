//! Finds the enums that derive `Lexer`: in a file, its modules, their files, and function bodies.

use std::collections::HashSet;
use std::mem;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, DeriveInput, Expr, ExprLit, ItemEnum, ItemFn, ItemMod, Lit};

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
    let mut search = Search {
        files: source.path.canonicalize().into_iter().collect(),
        place: Place { source: Rc::new(source), path: String::new(), folders },
        found: Vec::new(),
    };
    search.visit_file(&search.place.source.parse()?);
    let mut all = search.found.into_iter().collect::<Result<Vec<_>, _>>()?;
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

struct Search {
    place: Place,
    /// The files that have been read, since `#[path]` can lead in a circle.
    files: HashSet<PathBuf>,
    found: Vec<Result<Found, Failure>>,
}

impl Visit<'_> for Search {
    fn visit_item_enum(&mut self, item: &ItemEnum) {
        if item.attrs.iter().any(derives_lexer) {
            let Place { source, path, .. } = self.place.inside(&item.ident);
            self.found.push(Ok(Found { path, input: item.clone().into(), source }));
        }
    }

    fn visit_item_fn(&mut self, function: &ItemFn) {
        self.at(self.place.inside(&function.sig.ident), |it| visit::visit_item_fn(it, function));
    }

    fn visit_item_mod(&mut self, module: &ItemMod) {
        let name = module.ident.to_string();
        let mut inside = self.place.inside(&module.ident);
        inside.folders.iter_mut().for_each(|folder| folder.push(name.trim_start_matches("r#")));
        if module.content.is_some() {
            self.at(inside, |it| visit::visit_item_mod(it, module));
        } else if let Err(failure) = self.module_file(module, inside) {
            self.found.push(Err(failure));
        }
    }
}

impl Search {
    fn at(&mut self, place: Place, visit: impl FnOnce(&mut Self)) {
        let outside = mem::replace(&mut self.place, place);
        visit(self);
        self.place = outside;
    }

    /// A module whose file is not found is passed over: the one file may be all that the user has.
    fn module_file(&mut self, module: &ItemMod, inside: Place) -> Result<(), Failure> {
        // Each place where the file may be, with the folder that its own modules are in then.
        let mut candidates = Vec::new();
        if let Some(path) = module.attrs.iter().find_map(path_attribute) {
            let beside = self.place.source.path.with_file_name("");
            let files = [&beside].into_iter().chain(&self.place.folders).map(|it| it.join(&path));
            candidates.extend(files.map(|file| (file.with_file_name(""), file)));
        } else {
            for folder in &inside.folders {
                let files = [folder.with_extension("rs"), folder.join("mod.rs")];
                candidates.extend(files.map(|file| (folder.clone(), file)));
            }
        }
        if let Some((folder, file)) = candidates.into_iter().find(|(_, file)| file.is_file())
            && self.is_new(&file)
        {
            let source = Rc::new(Source::read(&file)?);
            let items = source.parse()?;
            self.at(Place { source, folders: vec![folder], ..inside }, |it| it.visit_file(&items));
        }
        Ok(())
    }

    fn is_new(&mut self, file: &Path) -> bool {
        file.canonicalize().is_ok_and(|file| self.files.insert(file))
    }
}

impl Place {
    fn inside(&self, name: &syn::Ident) -> Self {
        Self { path: format!("{}::{name}", self.path), ..self.clone() }
    }
}

fn path_attribute(attribute: &Attribute) -> Option<String> {
    match &attribute.meta.require_name_value().ok().filter(|it| it.path.is_ident("path"))?.value {
        Expr::Lit(ExprLit { lit: Lit::Str(path), .. }) => Some(path.value()),
        _ => None,
    }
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
