//! The few things that only JavaScript can do. `web/platform.js` has the other half.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = platform)]
extern "C" {
    pub(super) fn milliseconds() -> f64;

    pub(super) fn random() -> f64;

    #[wasm_bindgen(js_name = isDark)]
    pub(super) fn is_dark() -> bool;

    #[wasm_bindgen(js_name = wantsStillness)]
    pub(super) fn wants_stillness() -> bool;

    #[wasm_bindgen(catch)]
    pub(super) fn stored(key: &str) -> Result<Option<String>, JsValue>;

    #[wasm_bindgen(catch)]
    pub(super) fn store(key: &str, text: &str) -> Result<(), JsValue>;

    pub(super) fn download(name: &str, bytes: &[u8]);

    #[wasm_bindgen(catch, js_name = startWorker)]
    pub(super) fn start_worker(id: u32, problem: &str) -> Result<(), JsValue>;

    #[wasm_bindgen(js_name = stopWorker)]
    pub(super) fn stop_worker(id: u32);

    /// In a worker: tells the page how far along it is.
    pub(super) fn report(activity: &str, done: f64);

    pub(crate) fn crashed(message: &str);
}
