//! The engine as JavaScript calls it, in Node and in Chromium (`npm test -- wasm`). Values are written as JSON.
#![cfg(target_arch = "wasm32")]

use std::hint::black_box;

use js_sys::{Error, JSON, Reflect};
use rondo_wasm::Engine;
use wasm_bindgen::{JsCast, JsError, JsValue};
use wasm_bindgen_test::wasm_bindgen_test;

fn parse(json: &str) -> JsValue {
    JSON::parse(json).unwrap()
}

/// The JSON of what lies at a path such as `frames.0.name`.
fn at(value: &JsValue, path: &str) -> String {
    let keys = path.split('.').filter(|key| !key.is_empty());
    let found = keys.fold(value.clone(), |inner, key| Reflect::get(&inner, &key.into()).unwrap());
    JSON::stringify(&found).unwrap().as_string().unwrap_or("undefined".into())
}

fn edit(engine: &mut Engine, from: u32, to: u32, insert: &str) -> Result<JsValue, JsError> {
    let insert = at(&insert.into(), "");
    engine.edit(parse(&format!(r#"[{{"from":{from},"to":{to},"insert":{insert}}}]"#)))
}

fn finish(engine: &mut Engine) -> JsValue {
    std::iter::repeat_with(|| engine.advance(1000.0).unwrap()).find(|report| !report.is_null()).unwrap()
}

fn running(source: &str) -> (Engine, JsValue) {
    let mut engine = Engine::new();
    edit(&mut engine, 0, 0, source).unwrap();
    let report = finish(&mut engine);
    (engine, report)
}

fn view(engine: &mut Engine, kind: &str, request: &str) -> JsValue {
    engine.view(kind.into(), parse(request)).unwrap()
}

fn complaint<T: std::fmt::Debug>(result: Result<T, JsError>) -> String {
    JsValue::from(result.unwrap_err()).dyn_into::<Error>().unwrap().message().into()
}

const PROGRAM: &str = "function link(next) {
  return { next };
}
const list = link(link(null));
console.log('é');
if (!list) list.never;
setTimeout(link, 5);";

/// A view, its request, a path into its answer, and what is there for `PROGRAM` and before any program.
const VIEWS: &[(&str, &str, &str, &str, &str)] = &[
    ("moment", r#"{"step":1}"#, "place", r#"{"from":24,"to":40,"line":2,"column":3}"#, "null"),
    ("moment", r#"{"step":1e30}"#, "kind", r#""end""#, r#""end""#),
    ("moment", r#"{"step":-1}"#, "step", "0", "0"),
    ("graph", r#"{"step":5,"fold":null}"#, "nodes.length", "3", "0"),
    (
        "graph",
        r#"{"step":5,"fold":{"budget":9,"opened":[],"hiddenLabels":[],"hiddenFields":[]}}"#,
        "nodes.length",
        "2",
        "0",
    ),
    ("graph", r#"{"step":8,"fold":null,"after":7}"#, "frames.length", "1", "0"),
    ("output", r#"{"step":null,"lastLines":9}"#, "parts", r#"[{"text":"é\n","stream":"out","step":5}]"#, "[]"),
    ("visit", r#"{"line":2,"visit":2,"near":null}"#, "", r#"{"step":4,"lastStep":null,"visit":2,"visits":3}"#, "null"),
    (
        "move",
        r#"{"step":0,"direction":"forward","by":"over","breakpoints":[2],"watchpoints":["?"]}"#,
        "",
        r#"{"step":1,"reason":"breakpoint"}"#,
        r#"{"step":0,"reason":"end"}"#,
    ),
    ("coverage", "{}", "neverRan", r#"[{"from":103,"to":114}]"#, "[]"),
    ("inlineValues", r#"{"step":0}"#, "", r#"[{"line":4,"text":"list = {next: Object}"}]"#, "[]"),
    (
        "regions",
        r#"{"parent":null,"offset":1,"limit":0}"#,
        "",
        r#"{"regions":[],"total":3}"#,
        r#"{"regions":[],"total":0}"#,
    ),
    ("regions", r#"{"parent":"0.99999.7","offset":0,"limit":9}"#, "total", "0", "0"),
    ("regionPath", r#"{"step":3}"#, "length", "1", "0"),
    ("origin", r#"{"object":"o1"}"#, "", "null", "null"),
    ("lastWrite", r#"{"step":3,"location":"f1.ffffffff.0"}"#, "", "null", "null"),
    ("summary", r#"{"line":4}"#, "created.length", "2", "0"),
    ("queues", r#"{"step":0}"#, "timerTotal", "0", "0"),
];

#[wasm_bindgen_test]
fn every_view_answers_with_a_program_and_without() {
    let (mut engine, mut empty) = (running(PROGRAM).0, Engine::new());
    for &(kind, request, path, expected, without) in VIEWS {
        assert_eq!(at(&view(&mut engine, kind, request), path), expected, "{kind} {request}");
        assert_eq!(at(&view(&mut empty, kind, request), path), without, "{kind} {request}");
    }
}

#[wasm_bindgen_test]
fn ids_and_locations_lead_back_to_the_code() {
    let (mut engine, _) = running(PROGRAM);
    let graph = view(&mut engine, "graph", r#"{"step":5,"fold":null}"#);
    let [id, location] = ["ref", "location"].map(|part| at(&graph, &format!("frames.0.variables.1.{part}")));
    assert_eq!(at(&graph, "nodes.1.id"), id);
    assert_eq!(at(&graph, "nodes.1.fields.0.role"), r#""link""#);
    assert_eq!(at(&view(&mut engine, "origin", &format!(r#"{{"object":{id}}}"#)), "place.line"), "2");
    assert_eq!(
        at(&view(&mut engine, "lastWrite", &format!(r#"{{"step":9,"location":{location}}}"#)), "place.line"),
        "4"
    );
    let page = view(&mut engine, "regions", r#"{"parent":null,"offset":0,"limit":1}"#);
    assert_eq!(
        ["label", "kind", "lastStep"].map(|part| at(&page, &format!("regions.0.{part}"))),
        [r#""link(null)""#, r#""call""#, "2"]
    );
}

#[wasm_bindgen_test]
fn offsets_count_utf16_units() {
    let (mut engine, report) = running("'😀é'; null.x;");
    assert_eq!(["status", "error.from", "error.column"].map(|path| at(&report, path)), [r#""threw""#, "7", "8"]);
    edit(&mut engine, 7, 13, "console.log(1)").unwrap();
    assert_eq!(at(&finish(&mut engine), "error"), "null");
    assert_eq!(at(&view(&mut engine, "moment", r#"{"step":1}"#), "place.from"), "7");
}

#[wasm_bindgen_test]
fn a_broken_text_keeps_the_last_run_with_its_own_offsets() {
    let (mut engine, _) = running("let a = 1;");
    let diagnostics = edit(&mut engine, 0, 0, "/* é */ “x”;\n").unwrap();
    assert_eq!(
        ["0.severity", "0.from", "0.fix.edits.0.from"].map(|path| at(&diagnostics, path)),
        [r#""error""#, "8", "8"]
    );
    assert_eq!(at(&finish(&mut engine), "status"), r#""syntax-error""#);
    assert_eq!(at(&view(&mut engine, "moment", r#"{"step":0}"#), "place.from"), "0");
}

#[wasm_bindgen_test]
fn a_run_goes_in_slices_and_an_edit_abandons_it() {
    let mut engine = Engine::new();
    edit(&mut engine, 0, 0, "for (;;) {}").unwrap();
    assert!(engine.advance(1000.0).unwrap().is_null());
    edit(&mut engine, 0, 11, "let a = 1;").unwrap();
    assert_eq!(at(&finish(&mut engine), "stats.executed"), "1");
    edit(&mut engine, 0, 0, "// a comment\n").unwrap();
    assert_eq!(at(&finish(&mut engine), "stats.executed"), "0");
}

#[wasm_bindgen_test]
fn settings_reach_the_run() {
    let (mut engine, _) = running("prompt('Name?'); for (;;) {}");
    let mut under = |open: bool| {
        let settings = format!(
            r#"{{"language":"javascript","seed":1,"schedule":"","maxSteps":50,"input":"","inputOpen":{open}}}"#
        );
        engine.configure(parse(&settings)).unwrap();
        let report = finish(&mut engine);
        ["status", "stats.steps", "openPrompt"].map(|path| at(&report, path))
    };
    assert_eq!(under(false), [r#""limit""#, "50", "null"]);
    assert_eq!(under(true), [r#""limit""#, "1", r#""Name?""#]);
}

#[wasm_bindgen_test]
fn a_bad_request_is_an_error_and_changes_nothing() {
    let (mut engine, _) = running("'😀';");
    assert_eq!(complaint(engine.view("nonesuch".into(), parse("{}"))), "There is no view called nonesuch.");
    assert_eq!(complaint(engine.view("moment".into(), parse("{}"))), "Cannot read the request: missing field `step`");
    assert!(complaint(engine.configure(parse(r#"{"language":"c"}"#))).starts_with("Cannot read the settings"));
    assert!(complaint(engine.edit(JsValue::NULL)).starts_with("Cannot read the edits"));
    for (from, to) in [(3, 1), (0, 6), (2, 2)] {
        assert_eq!(
            complaint(edit(&mut engine, from, to, "x")),
            format!("The edit from {from} to {to} does not fit the text.")
        );
    }
    assert_eq!(at(&finish(&mut engine), "status"), r#""finished""#);
}

#[wasm_bindgen_test]
fn the_stack_holds_more_than_the_linkers_default() {
    let mut bytes = [1u8; 3 << 20];
    assert!(black_box(&mut bytes).iter().all(|&byte| byte == 1));
}
