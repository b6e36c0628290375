//! The engine as JavaScript sees it: the other half of `web/engine/protocol.ts`.

use wasm_bindgen::prelude::*;

/// A panic only traps; the hook first tells the console where and why.
#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}
