//! The engine as JavaScript sees it: the other half of `web/engine/protocol.ts`.
//!
//! JSON shapes and UTF-16 offsets stop here. A request that makes no sense is thrown back as an `Error`.

mod offsets;
mod update;
mod views;
mod wire;

use rondo_core::lang::Language;
use rondo_core::session::Session;
use rondo_core::views::Memo;
use wasm_bindgen::prelude::*;

use self::offsets::Offsets;
use self::wire::{Answer, read, write};

/// A panic only traps; the hook first tells the console where and why.
#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

#[wasm_bindgen]
pub struct Engine {
    session: Session,
    memo: Memo,
    /// Of the text as it is now.
    offsets: Offsets,
    is_running: bool,
}

impl Default for Engine {
    fn default() -> Engine {
        Engine {
            session: Session::new(Language::JavaScript),
            memo: Memo::default(),
            offsets: Offsets::default(),
            is_running: false,
        }
    }
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Engine {
        Engine::default()
    }

    pub fn configure(&mut self, settings: JsValue) -> Result<(), JsError> {
        let (language, conditions) = read::<update::Settings>("settings", settings)?.into_core();
        self.session.configure(language, conditions);
        Ok(())
    }

    pub fn edit(&mut self, edits: JsValue) -> Answer {
        let edits = update::edits_in_bytes(self.session.text(), &self.offsets, read("edits", edits)?)?;
        self.session.edit(&edits);
        self.offsets.follow(&edits, self.session.text());
        self.is_running = false;
        write(&update::diagnostics(&self.session, &self.offsets))
    }

    pub fn advance(&mut self, work: f64) -> Answer {
        let report = self.session.advance((work as u64).max(1)).cloned();
        self.is_running = report.is_none();
        write(&report.map(|report| update::Report::of(report, &self.session, &self.offsets)))
    }

    pub fn view(&mut self, kind: JsValue, request: JsValue) -> Answer {
        let kind: String = read("kind of view", kind)?;
        if self.is_running {
            web_sys::console::warn_1(&format!("Rondo: the view {kind} is empty while a run is under way.").into());
        }
        views::answer(self, &kind, request)
    }
}
