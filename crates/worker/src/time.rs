//! The local date and time.

use oculab_core::recording::StartTime;
use wasm_bindgen::JsValue;

/// The local date and time, `ago_s` seconds ago.
pub fn local_time(ago_s: f64) -> StartTime {
    let then = js_sys::Date::new(&JsValue::from_f64(js_sys::Date::now() - 1000.0 * ago_s));
    StartTime {
        date: [then.get_full_year(), then.get_month() + 1, then.get_date()].map(|part| part as u16),
        time: [then.get_hours(), then.get_minutes(), then.get_seconds()].map(|part| part as u16),
    }
}
