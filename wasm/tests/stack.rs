//! Like every test here, runs in Node and in Chromium (`npm test -- wasm`).
#![cfg(target_arch = "wasm32")]

use std::hint::black_box;
use wasm_bindgen_test::wasm_bindgen_test;

#[wasm_bindgen_test]
fn the_stack_holds_more_than_the_linkers_default() {
    let mut bytes = [1u8; 3 << 20];
    assert!(black_box(&mut bytes).iter().all(|&byte| byte == 1));
}
