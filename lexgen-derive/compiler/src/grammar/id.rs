//! The typed indices into a [`Grammar`](super::Grammar).

crate::id! {
    /// A rule, numbered in the order of the source.
    RuleId
}

crate::id! {
    /// A variant of the enum, numbered in the order of the source.
    VariantId
}

crate::id! {
    /// A mode. An enum that declares no modes has just mode 0.
    ModeId
}
