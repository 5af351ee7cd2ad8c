//! Finds the enums that derive `Lexer` in a file, including those in its modules and function
//! bodies. It follows `mod name;`, `#[path]` and `include!` into other files as rustc does.

use std::mem;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Attribute, Block, DeriveInput, Expr, ExprLit, Ident, ItemEnum, ItemFn, ItemMacro};
use syn::{ItemMod, Lit, LitStr, Meta, Token, UseRename};

use super::source::SourceFile;
use crate::outcome::Failure;

/// An enum that derives `Lexer`.
pub struct LexerEnum {
    /// The enum's path from the first file, such as `::sql::Token`, without any `r#`.
    pub path: String,
    pub input: DeriveInput,
    pub source: Rc<SourceFile>,
}

/// The module or block that is being visited, with what is needed to resolve its `mod`
/// declarations.
#[derive(Clone)]
struct ModuleScope {
    source: Rc<SourceFile>,
    path: String,
    /// The canonical paths of the files that lead here, to detect a cycle of `#[path]` attributes.
    files: Vec<PathBuf>,
    /// The folders to search for the file of a `mod name;` declared here.
    folders: Vec<PathBuf>,
    /// The folders that a `#[path]` written here may be relative to.
    path_bases: Vec<PathBuf>,
}

/// The enums that derive `Lexer` in `source` and in the files that it refers to, in source order.
pub fn lexers(source: SourceFile) -> Result<Vec<LexerEnum>, Failure> {
    // A file's modules are in a folder named after it, or beside it if it is a crate root or a
    // `mod.rs`. Any file may be a crate root, so both are tried, the likelier one first.
    let beside = source.path.with_file_name("");
    let mut folders = vec![source.path.with_extension(""), beside.clone()];
    if ["lib.rs", "main.rs", "mod.rs"].iter().any(|root| source.path.ends_with(root)) {
        folders.reverse();
    }
    let files = source.host.canonicalize(&source.path).into_iter().collect();
    let items = source.parse()?;
    let scope = ModuleScope {
        source: Rc::new(source),
        path: String::new(),
        files,
        folders,
        path_bases: vec![beside],
    };
    let mut search = EnumFinder { scope, enums: Vec::new(), names: vec!["Lexer".to_owned()] };
    search.visit_file(&items);
    let mut enums = search.enums.into_iter().collect::<Result<Vec<_>, _>>()?;
    enums.retain(|found| found.input.attrs.iter().any(|it| derives(it, &search.names)));
    Ok(enums)
}

/// A visitor that collects every enum. Their derives are examined afterwards, because a `use` that
/// renames `Lexer` may come later.
struct EnumFinder {
    scope: ModuleScope,
    enums: Vec<Result<LexerEnum, Failure>>,
    /// The names of the derive: `Lexer`, and whatever a `use` renames it to.
    names: Vec<String>,
}

impl Visit<'_> for EnumFinder {
    fn visit_item_enum(&mut self, item: &ItemEnum) {
        let ModuleScope { source, path, .. } = self.scope.inside(&item.ident);
        self.enums.push(Ok(LexerEnum { path, input: item.clone().into(), source }));
    }

    fn visit_use_rename(&mut self, rename: &UseRename) {
        if rename.ident == "Lexer" {
            self.names.push(rename.rename.to_string());
        }
    }

    fn visit_item_fn(&mut self, function: &ItemFn) {
        self.in_scope(self.scope.inside(&function.sig.ident), |it| {
            visit::visit_item_fn(it, function)
        });
    }

    fn visit_block(&mut self, block: &Block) {
        let scope = ModuleScope { folders: self.scope.path_bases.clone(), ..self.scope.clone() };
        self.in_scope(scope, |it| visit::visit_block(it, block));
    }

    fn visit_item_mod(&mut self, module: &ItemMod) {
        let host = self.scope.source.host.clone();
        let inside = self.scope.inside(&module.ident);
        let (paths, is_unconditional) = path_attributes(&module.attrs);
        let path_bases = &self.scope.path_bases;
        let given = |path| path_bases.iter().map(move |base| base.join(path));
        let name = module.ident.unraw().to_string();
        let usual = self
            .scope
            .folders
            .iter()
            .filter(|_| !is_unconditional)
            .map(|folder| folder.join(&name));
        if module.content.is_some() {
            let folders: Vec<_> = paths.iter().flat_map(given).chain(usual).collect();
            let scope = ModuleScope { path_bases: folders.clone(), folders, ..inside };
            return self.in_scope(scope, |it| visit::visit_item_mod(it, module));
        }
        // Each file of the module, with the folder that its own modules are in.
        let in_folder = |folder: PathBuf| {
            [folder.with_extension("rs"), folder.join("mod.rs")].map(|file| (file, folder.clone()))
        };
        let existing = paths.iter().filter_map(|path| given(path).find(|file| host.is_file(file)));
        let mut files: Vec<_> = existing.map(|it| (it.clone(), it.with_file_name(""))).collect();
        files.extend(usual.flat_map(in_folder).find(|(file, _)| host.is_file(file)));
        files.dedup_by(|a, b| a.0 == b.0);
        for (file, folder) in files {
            self.visit_other_file(&file, folder, inside.clone());
        }
    }

    fn visit_item_macro(&mut self, item: &ItemMacro) {
        if item.mac.path.segments.last().is_some_and(|name| name.ident == "include")
            && let Ok(path) = item.mac.parse_body::<LitStr>()
        {
            let file = self.scope.source.path.with_file_name("").join(path.value());
            self.visit_other_file(&file, file.with_file_name(""), self.scope.clone());
        }
    }
}

impl EnumFinder {
    /// Runs `visit` with `scope` as the current scope.
    fn in_scope(&mut self, scope: ModuleScope, visit: impl FnOnce(&mut Self)) {
        let outside = mem::replace(&mut self.scope, scope);
        visit(self);
        self.scope = outside;
    }

    /// Visits `file`, whose own modules are in `folder`. A missing file is no error, because the
    /// user may have copied one file out of a crate.
    fn visit_other_file(&mut self, file: &Path, folder: PathBuf, mut scope: ModuleScope) {
        let host = self.scope.source.host.clone();
        let Some(name) = host.canonicalize(file).filter(|it| !scope.files.contains(it)) else {
            return;
        };
        scope.files.push(name);
        match SourceFile::read(file, host).and_then(|source| Ok((source.parse()?, Rc::new(source))))
        {
            Ok((items, source)) => {
                let (folders, path_bases) = (vec![folder], vec![file.with_file_name("")]);
                self.in_scope(ModuleScope { source, folders, path_bases, ..scope }, |it| {
                    it.visit_file(&items)
                });
            }
            Err(failure) => self.enums.push(Err(failure)),
        }
    }
}

impl ModuleScope {
    /// The scope of the item `name` within this one.
    fn inside(&self, name: &Ident) -> Self {
        Self { path: format!("{}::{}", self.path, name.unraw()), ..self.clone() }
    }
}

/// The values that a module's `#[path]` may have, and whether it is set regardless of `cfg`.
fn path_attributes(attributes: &[Attribute]) -> (Vec<String>, bool) {
    if let Some(path) = attributes.iter().find_map(|attribute| path_value(&attribute.meta)) {
        return (vec![path], true);
    }
    let conditional = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg_attr"));
    let metas =
        |it: &Attribute| it.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
    (conditional.flat_map(metas).flatten().filter_map(|meta| path_value(&meta)).collect(), false)
}

/// The string of `path = "..."`, if `meta` has that form.
fn path_value(meta: &Meta) -> Option<String> {
    match &meta.require_name_value().ok().filter(|it| it.path.is_ident("path"))?.value {
        Expr::Lit(ExprLit { lit: Lit::Str(path), .. }) => Some(path.value()),
        _ => None,
    }
}

/// Whether `attribute` is a `derive`, or a `cfg_attr`, that mentions one of `names`.
fn derives(attribute: &Attribute, names: &[String]) -> bool {
    let can_derive = ["derive", "cfg_attr"].iter().any(|name| attribute.path().is_ident(name));
    can_derive
        && attribute.meta.require_list().is_ok_and(|list| mentions(list.tokens.clone(), names))
}

fn mentions(tokens: TokenStream, names: &[String]) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Ident(word) => names.iter().any(|name| word == name),
        TokenTree::Group(group) => mentions(group.stream(), names),
        TokenTree::Punct(_) | TokenTree::Literal(_) => false,
    })
}
