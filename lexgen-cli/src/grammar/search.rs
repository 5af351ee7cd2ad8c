//! Finds the enums that derive `Lexer`: in a file, its modules, their files, and function bodies.

use std::mem;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Attribute, Block, DeriveInput, Expr, ExprLit, Ident, ItemEnum, ItemFn, ItemMacro};
use syn::{ItemMod, Lit, LitStr, Meta, Token, UseRename};

use super::source::Source;
use crate::outcome::Failure;

/// An enum that derives `Lexer`.
pub struct Found {
    /// Its modules and its name, each after a `::` and without any `r#`.
    pub path: String,
    pub input: DeriveInput,
    pub source: Rc<Source>,
}

/// Where some items stand.
#[derive(Clone)]
struct Place {
    source: Rc<Source>,
    path: String,
    /// The files that lead here, since `#[path]` can lead in a circle.
    files: Vec<PathBuf>,
    /// The folders in which the files of modules declared here may be.
    folders: Vec<PathBuf>,
    /// The folders from which a `#[path]` here may start.
    bases: Vec<PathBuf>,
}

/// Those of `source` and of the files that it leads to, in the order of the text.
pub fn lexers(source: Source) -> Result<Vec<Found>, Failure> {
    // Modules are in a folder named after the file, or beside it if it is the root of a crate.
    let beside = source.path.with_file_name("");
    let mut folders = vec![source.path.with_extension(""), beside.clone()];
    if ["lib.rs", "main.rs", "mod.rs"].iter().any(|root| source.path.ends_with(root)) {
        folders.reverse();
    }
    let files = source.path.canonicalize().into_iter().collect();
    let items = source.parse()?;
    let place =
        Place { source: Rc::new(source), path: String::new(), files, folders, bases: vec![beside] };
    let mut search = Search { place, enums: Vec::new(), names: vec!["Lexer".to_owned()] };
    search.visit_file(&items);
    let mut enums = search.enums.into_iter().collect::<Result<Vec<_>, _>>()?;
    enums.retain(|found| found.input.attrs.iter().any(|it| derives(it, &search.names)));
    Ok(enums)
}

struct Search {
    place: Place,
    enums: Vec<Result<Found, Failure>>,
    /// What the derive is called: `Lexer`, and whatever a `use` renames that to.
    names: Vec<String>,
}

impl Visit<'_> for Search {
    fn visit_item_enum(&mut self, item: &ItemEnum) {
        let Place { source, path, .. } = self.place.inside(&item.ident);
        self.enums.push(Ok(Found { path, input: item.clone().into(), source }));
    }

    fn visit_use_rename(&mut self, rename: &UseRename) {
        if rename.ident == "Lexer" {
            self.names.push(rename.rename.to_string());
        }
    }

    fn visit_item_fn(&mut self, function: &ItemFn) {
        self.at(self.place.inside(&function.sig.ident), |it| visit::visit_item_fn(it, function));
    }

    fn visit_block(&mut self, block: &Block) {
        let place = Place { folders: self.place.bases.clone(), ..self.place.clone() };
        self.at(place, |it| visit::visit_block(it, block));
    }

    fn visit_item_mod(&mut self, module: &ItemMod) {
        let inside = self.place.inside(&module.ident);
        let (paths, is_sure) = paths(&module.attrs);
        let bases = &self.place.bases;
        let given = |path| bases.iter().map(move |base| base.join(path));
        let name = module.ident.unraw().to_string();
        let usual = self.place.folders.iter().filter(|_| !is_sure).map(|folder| folder.join(&name));
        if module.content.is_some() {
            let folders: Vec<_> = paths.iter().flat_map(given).chain(usual).collect();
            let place = Place { bases: folders.clone(), folders, ..inside };
            return self.at(place, |it| visit::visit_item_mod(it, module));
        }
        // Each file of the module, with the folder that its own modules are in.
        let in_folder = |folder: PathBuf| {
            [folder.with_extension("rs"), folder.join("mod.rs")].map(|file| (file, folder.clone()))
        };
        let existing = paths.iter().filter_map(|path| given(path).find(|file| file.is_file()));
        let mut files: Vec<_> = existing.map(|it| (it.clone(), it.with_file_name(""))).collect();
        files.extend(usual.flat_map(in_folder).find(|(file, _)| file.is_file()));
        files.dedup_by(|a, b| a.0 == b.0);
        for (file, folder) in files {
            self.file(&file, folder, inside.clone());
        }
    }

    fn visit_item_macro(&mut self, item: &ItemMacro) {
        if item.mac.path.segments.last().is_some_and(|name| name.ident == "include")
            && let Ok(path) = item.mac.parse_body::<LitStr>()
        {
            let file = self.place.source.path.with_file_name("").join(path.value());
            self.file(&file, file.with_file_name(""), self.place.clone());
        }
    }
}

impl Search {
    fn at(&mut self, place: Place, visit: impl FnOnce(&mut Self)) {
        let outside = mem::replace(&mut self.place, place);
        visit(self);
        self.place = outside;
    }

    /// A file that is not found is passed over: the first may be all that the user has.
    fn file(&mut self, file: &Path, folder: PathBuf, mut place: Place) {
        let Some(name) = file.canonicalize().ok().filter(|it| !place.files.contains(it)) else {
            return;
        };
        place.files.push(name);
        match Source::read(file).and_then(|source| Ok((source.parse()?, Rc::new(source)))) {
            Ok((items, source)) => {
                let (folders, bases) = (vec![folder], vec![file.with_file_name("")]);
                self.at(Place { source, folders, bases, ..place }, |it| it.visit_file(&items));
            }
            Err(failure) => self.enums.push(Err(failure)),
        }
    }
}

impl Place {
    fn inside(&self, name: &Ident) -> Self {
        Self { path: format!("{}::{}", self.path, name.unraw()), ..self.clone() }
    }
}

/// What `#[path]` may be set to, and whether it is set whatever the `cfg`.
fn paths(attributes: &[Attribute]) -> (Vec<String>, bool) {
    if let Some(path) = attributes.iter().find_map(|attribute| path(&attribute.meta)) {
        return (vec![path], true);
    }
    let conditional = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg_attr"));
    let metas =
        |it: &Attribute| it.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
    (conditional.flat_map(metas).flatten().filter_map(|meta| path(&meta)).collect(), false)
}

fn path(meta: &Meta) -> Option<String> {
    match &meta.require_name_value().ok().filter(|it| it.path.is_ident("path"))?.value {
        Expr::Lit(ExprLit { lit: Lit::Str(path), .. }) => Some(path.value()),
        _ => None,
    }
}

fn derives(attribute: &Attribute, names: &[String]) -> bool {
    let can_derive = ["derive", "cfg_attr"].iter().any(|name| attribute.path().is_ident(name));
    can_derive && attribute.meta.require_list().is_ok_and(|list| holds(list.tokens.clone(), names))
}

fn holds(tokens: TokenStream, names: &[String]) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Ident(word) => names.iter().any(|name| word == name),
        TokenTree::Group(group) => holds(group.stream(), names),
        TokenTree::Punct(_) | TokenTree::Literal(_) => false,
    })
}
