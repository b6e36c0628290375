//! What the targets for single texts share.

#[path = "../../core/tests/parsing/equality.rs"]
mod equality;

use rondo_core::lang::{Document, Edit, Language};

pub fn parse_and_fix(language: Language, text: &str) {
    let mut document = Document::new(language);
    document.set_known_globals(equality::GLOBALS);
    document.edit(&[Edit { range: 0..0, insert: text.to_owned() }]);
    assert!(document.program().is_some() || !document.diagnostics().is_empty());
    if let Some(fix) = document.diagnostics().iter().find_map(|diagnostic| diagnostic.fix.clone()) {
        document.edit(&fix.edits);
        equality::assert_equals_fresh(&mut document, language);
    }
}
