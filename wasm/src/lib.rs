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

/// The allocator grows the memory 64 KB at a time, and V8 takes each growth as a reason to collect garbage. Asking for a
/// large block and freeing it makes that one growth, and costs nothing while such a block is free.
fn make_room() {
    #[cfg(target_arch = "wasm32")]
    {
        let eighth = std::arch::wasm32::memory_size(0) * (65_536 / 8);
        let mut block = Vec::<u8>::new();
        // Where that much cannot be had, the run may still need less.
        std::hint::black_box((block.try_reserve_exact(eighth.clamp(4 << 20, 64 << 20)).is_ok(), &block));
    }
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
        make_room();
        self.session.edit(&edits);
        self.offsets.follow(&edits, self.session.text());
        self.is_running = false;
        write(&update::diagnostics(&self.session, &self.offsets))
    }

    pub fn advance(&mut self, work: f64) -> Answer {
        make_room();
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
