// What the program asks of the browser. `src/host/browser/platform.rs` declares these.
const workers = new Map();

const platform = {
  milliseconds: () => performance.now(),
  random: () => Math.random(),
  isDark: () => matchMedia("(prefers-color-scheme: dark)").matches,
  wantsStillness: () => matchMedia("(prefers-reduced-motion: reduce)").matches,
  stored: (key) => localStorage.getItem(key),
  store: (key, text) => localStorage.setItem(key, text),

  download(name, contents) {
    const link = Object.assign(document.createElement("a"), { download: name });
    link.href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  },

  startWorker(id, problem) {
    const source = [byId("bindings").textContent, `(${beWorker})()`];
    const address = URL.createObjectURL(new Blob(source, { type: "text/javascript" }));
    const worker = new Worker(address);
    workers.set(id, { worker, address });
    worker.onmessage = ({ data }) => (data.report ? page.report(id, ...data.report) : page.finish(id, data.findings));
    worker.onerror = () => page.finish(id, "");
    worker.postMessage({ module: program, problem });
  },

  stopWorker(id) {
    const { worker, address } = workers.get(id) ?? {};
    worker?.terminate();
    URL.revokeObjectURL(address ?? "");
    workers.delete(id);
  },

  crashed(message) {
    const words = `checkbit has stopped: ${message}\nSaved progress is safe. Reload the page to go on.`;
    byId("screen").replaceChildren(Object.assign(document.createElement("p"), { textContent: words }));
  },
};

// Its text is a worker's whole script, after the bindings.
function beWorker() {
  let reported = 0;
  self.platform = {
    report(...report) {
      if (performance.now() - reported < 50) return;
      reported = performance.now();
      postMessage({ report });
    },
  };
  onmessage = ({ data }) => {
    wasm_bindgen.initSync({ module: data.module });
    postMessage({ findings: wasm_bindgen.search(data.problem) });
  };
}
