//! What is wrong with a text, where, and how to mend it.

use std::ops::Range;

use super::Edit;

/// More errors than this help nobody.
pub(super) const MAX_MESSAGES: usize = 30;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub range: Range<usize>,
    pub severity: Severity,
    pub message: String,
    pub fix: Option<Fix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    Error,
    /// The program still runs.
    Warning,
    /// The source is too large or nested too deeply.
    Limit,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub label: String,
    pub edits: Vec<Edit>,
}

impl Diagnostic {
    pub(super) fn new(severity: Severity, range: Range<usize>, message: impl Into<String>) -> Self {
        Self { range, severity, message: message.into(), fix: None }
    }

    pub(super) fn error(range: Range<usize>, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, range, message)
    }

    pub(super) fn with_edit(self, label: impl Into<String>, range: Range<usize>, insert: impl Into<String>) -> Self {
        Self { fix: Some(Fix { label: label.into(), edits: vec![Edit { range, insert: insert.into() }] }), ..self }
    }

    /// Offers to put `replacement` in place of the text that is marked.
    pub(super) fn replacing(self, replacement: &str) -> Self {
        let range = self.range.clone();
        self.with_edit(format!("Change to {replacement}"), range, replacement)
    }
}

/// A piece of the learner's text as it stands in a message: in backquotes, and cut short if long.
pub(super) fn quoted(text: &str) -> String {
    let shown: String = text.chars().take_while(|&c| !super::lines::is_break(c)).take(40).collect();
    format!("`{shown}{}`", if shown.len() < text.len() { "…" } else { "" })
}
