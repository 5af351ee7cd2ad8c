//! Tests of the manual. This is also the library of the package that holds the examples and the
//! integration tests.

#[cfg(test)]
mod claims;
#[cfg(doctest)]
mod flex_errors;

/// The pages of the manual, so that their examples are compiled and run.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../lexgen-derive/reference.md")]
    mod attributes {}
    #[doc = include_str!("../../README.md")]
    mod readme {}
    #[doc = include_str!("../../lexgen-runtime/README.md")]
    mod runtime_readme {}
    #[doc = include_str!("../../docs/architecture.md")]
    mod architecture {}
    #[doc = include_str!("../../docs/backends.md")]
    mod backends {}
    #[doc = include_str!("../../docs/editors.md")]
    mod editors {}
    #[doc = include_str!("../../docs/input.md")]
    mod input {}
    #[doc = include_str!("../../docs/from-flex.md")]
    mod from_flex {}
    #[doc = include_str!("../../docs/from-logos.md")]
    mod from_logos {}
    #[doc = include_str!("../../docs/limits.md")]
    mod limits {}
    #[doc = include_str!("../../docs/matching.md")]
    mod matching {}
    #[doc = include_str!("../../docs/recipes/context.md")]
    mod context_recipes {}
    #[doc = include_str!("../../docs/recipes/input.md")]
    mod input_recipes {}
    #[doc = include_str!("../../docs/recipes/tokens.md")]
    mod token_recipes {}
    #[doc = include_str!("../../docs/tutorial.md")]
    mod tutorial {}
    #[doc = include_str!("../../docs/whole-files.md")]
    mod whole_files {}
}
