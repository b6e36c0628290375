//! Reading and writing plain JavaScript values.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::{JsError, JsValue};

pub type Answer = Result<JsValue, JsError>;

pub fn read<T: DeserializeOwned>(what: &str, value: JsValue) -> Result<T, JsError> {
    let complain = |error: serde_wasm_bindgen::Error| {
        JsError::new(&format!("Cannot read the {what}: {}", error.to_string().trim_start_matches("Error: ")))
    };
    serde_wasm_bindgen::from_value(value).map_err(complain)
}

pub fn write(value: &impl Serialize) -> Answer {
    Ok(value.serialize(&Serializer::json_compatible())?)
}

/// A step, a line or a count. Any number will do: one that is too small or too large stands for the nearest that is not.
#[derive(Clone, Copy, serde::Deserialize)]
#[serde(from = "f64")]
pub struct Count(pub u32);

impl From<f64> for Count {
    fn from(number: f64) -> Count {
        Count(number as u32)
    }
}
