// Starts the program, passes it events, and puts the rows that it returns on the page.
const byId = (id) => document.getElementById(id);
const [stage, screenBox, field] = ["stage", "screen", "field"].map(byId);
const PACKS = `checkbit/packs${location.pathname}`;
// A phone's keyboard reports Backspace only where there is something to delete.
const FILLER = " ";
let program, page, timer, grid, address, depth;
let shown = [];

const isLecture = () => address.startsWith("present ");

// Cells are whole pixels of the display, so that lines meet. A lecture fills the window.
function measure() {
  const ratio = devicePixelRatio;
  const [width, height] = [stage.clientWidth * ratio, stage.clientHeight * ratio];
  const fitting = Math.min(width / 80, height / 48, isLecture() ? Infinity : 11 * ratio);
  const cell = Math.floor(Math.max(fitting, 7 * ratio));
  // An upright phone has height to spare, which makes rows easier to tap.
  const row = cell * (width < 70 * cell && height >= 84 * cell ? 3 : 2);
  const fit = (length, size) => Math.min(500, Math.floor(length / size));
  grid = { cell: cell / ratio, row: row / ratio, columns: fit(width, cell), rows: fit(height, row) };
  const lengths = { cell, row };
  for (const [weight, share] of [["light", 9], ["heavy", 4]]) {
    const line = (lengths[weight] = Math.max(1, Math.round(cell / share)));
    lengths[`${weight}-x`] = Math.floor((cell - line) / 2);
    lengths[`${weight}-y`] = Math.floor((row - line) / 2);
  }
  for (const [name, pixels] of Object.entries(lengths)) stage.style.setProperty(`--${name}`, `${pixels / ratio}px`);
}

// While a screen is open over the home screen, an extra entry in the history lets the browser's Back
// close it. The entries are named, so that this outlasts a reload.
function followInHistory() {
  // A browser drops line breaks and tabs from an address unless they are escaped.
  const hash = `#${(address = page.address()).replace(/[%\n\r\t]/g, encodeURIComponent)}`;
  if (depth > 1 && history.state !== "over") {
    history.replaceState("beneath", "");
    history.pushState("over", "", hash);
  } else history.replaceState(history.state, "", hash);
}

function goBack({ state }) {
  if (state !== "beneath") return false;
  depth > 1 ? page.back() : history.back();
  noteAddress();
}

function noteAddress() {
  depth = page.depth();
  // A sandboxed frame may not change its address.
  try { followInHistory(); } catch {}
}

function draw() {
  if (page.address() !== address || page.depth() !== depth) noteAddress();
  measure();
  const { rows, ink, paper, cursor, wait } = JSON.parse(page.frame(grid.columns, grid.rows));
  document.body.style.cssText = `--ink: ${ink}; --paper: ${paper}`;
  while (screenBox.children.length > rows.length) screenBox.lastChild.remove();
  rows.forEach((html, y) => {
    const row = screenBox.children[y] ?? screenBox.appendChild(document.createElement("div"));
    if (html !== shown[y]) row.innerHTML = html;
  });
  shown = rows;
  placeField(cursor);
  clearTimeout(timer);
  timer = wait === null ? setTimeout(announce, 300) : setTimeout(draw, wait);
  if (wait > 300) announce();
}

// The field is the text cursor, and what brings up a phone's keyboard.
function placeField(cursor) {
  field.hidden = !cursor;
  if (!cursor) return;
  field.style.translate = `${cursor[0] * grid.cell}px ${cursor[1] * grid.row}px`;
  const isElsewhere = byId("tools").contains(document.activeElement) || String(getSelection());
  if (!isElsewhere) field.focus({ preventScroll: true });
}

// A screen reader hears the lines that are new.
let heard = new Set();
function announce() {
  const words = (row) => [...row.querySelectorAll(":not(.drawn)")].map((it) => it.textContent).join("").trim();
  const lines = [...screenBox.children].map(words).filter(Boolean);
  const fresh = lines.filter((line) => !heard.has(line));
  if (fresh.length && heard.size) byId("news").textContent = fresh.join("\n");
  heard = new Set(lines);
}

function typedAddress() {
  const line = location.hash.slice(1);
  try { return decodeURIComponent(line); } catch { return unescape(line); }
}

function openAddress() {
  const line = typedAddress();
  line.trim() || address !== undefined ? page.open(line) : page.openFirst();
  // The address stays as it was typed, until the screen is another one.
  [address, depth] = [page.address(), page.depth()];
}

function cellAt({ clientX, clientY }) {
  const { left, top } = screenBox.getBoundingClientRect();
  return [(clientX - left) / grid.cell, (clientY - top) / grid.row].map((it) => Math.max(0, Math.floor(it)));
}

function fillScreen() {
  document.documentElement.requestFullscreen?.();
}

async function load(files) {
  for (const file of files) page.load(file.name, new Uint8Array(await file.arrayBuffer()));
  try { sessionStorage.setItem(PACKS, page.packs()); } catch {}
  draw();
}

function saveCopy() {
  if (page.packs() === "{}") return page.notify("First open a pack, or drop one on this page.");
  const copy = document.documentElement.cloneNode(true);
  for (const id of ["screen", "news", "glyphs"]) copy.querySelector(`#${id}`).replaceChildren();
  for (const styled of copy.querySelectorAll("[style]")) styled.removeAttribute("style");
  copy.querySelector("#packs").textContent = page.packs();
  platform.download(`checkbit-${Object.keys(JSON.parse(page.packs()))[0]}.html`, `<!DOCTYPE html>\n${copy.outerHTML}`);
}

function listen() {
  // The screen is drawn after each event, unless its handler returns false.
  const on = (target, type, handle) =>
    target.addEventListener(type, (event) => handle(event) === false || draw(), { passive: false });
  const press = (key) => page.key(key, "", false, false, false);
  let [wheeled, pointer] = [0, "mouse"];

  on(document, "keydown", (event) => {
    const isOnButton = byId("tools").contains(event.target) && event.key !== "Escape";
    if (event.isComposing || event.keyCode === 229 || isOnButton) return false;
    // A clicker's "start" button sends F5, which would reload the page.
    if (event.key === "F5" && isLecture()) fillScreen();
    else if (!page.key(event.key, event.code, event.shiftKey, event.altKey, event.ctrlKey || event.metaKey)) return false;
    event.preventDefault();
    if (event.target !== field) getSelection().removeAllRanges();
    byId("tools").querySelector(":focus")?.blur();
  });
  on(document, "paste", (event) => {
    event.preventDefault();
    page.paste(event.clipboardData.getData("text"));
  });
  const takeTyping = (event) => {
    if (event.isComposing) return false;
    const typed = field.value.replace(FILLER, "");
    if (!field.value) press("Backspace");
    else if (typed) page.paste(typed);
    field.value = FILLER;
  };
  field.value = FILLER;
  on(field, "input", takeTyping);
  on(field, "compositionend", takeTyping);

  on(stage, "pointerdown", (event) => ((pointer = event.pointerType), false));
  on(stage, "mousedown", (event) => {
    // A quick second click must not select a word, nor a tap put the keyboard away.
    if (pointer === "touch" || (event.detail > 1 && page.isClickable(...cellAt(event)))) event.preventDefault();
    return false;
  });
  on(stage, "click", (event) => !String(getSelection()) && page.click(...cellAt(event), pointer === "touch"));
  on(stage, "pointermove", (event) => {
    if (event.pointerType !== "mouse" || event.buttons) return false;
    stage.style.cursor = page.isClickable(...cellAt(event)) ? "pointer" : "";
    return page.hover(...cellAt(event));
  });
  on(stage, "wheel", (event) => {
    if (event.ctrlKey) return false;
    event.preventDefault();
    if (Math.abs(event.deltaX) > Math.max(10, 2 * Math.abs(event.deltaY))) return page.wheel(true, event.deltaX > 0);
    wheeled += event.deltaMode ? 100 * event.deltaY : event.deltaY;
    if (Math.abs(wheeled) < 50) return false;
    page.wheel(false, wheeled > 0);
    wheeled = 0;
  });
  // A finger that is drawn along is the wheel.
  let touched;
  on(stage, "touchstart", ({ touches }) => ((touched = touches[0]), false));
  on(stage, "touchmove", ({ touches }) => {
    const [across, down] = ["clientX", "clientY"].map((axis) => touched[axis] - touches[0][axis]);
    const moved = Math.abs(across) > Math.abs(down) ? across : down;
    if (touches.length > 1 || Math.abs(moved) < 6 * grid.cell) return false;
    touched = touches[0];
    page.wheel(moved === across, moved > 0);
  });

  on(document, "dragover", (event) => (event.preventDefault(), false));
  on(document, "drop", (event) => {
    event.preventDefault();
    load([...event.dataTransfer.files]);
  });
  on(byId("file"), "change", ({ target }) => {
    load([...target.files]);
    target.value = "";
  });
  const tools = {
    back: () => page.back(),
    open: () => byId("file").click(),
    copy: saveCopy,
    progress: () => page.saveProgress(),
    full: fillScreen,
  };
  for (const [id, use] of Object.entries(tools)) {
    on(byId(id), "click", ({ target }) => {
      target.blur();
      use();
    });
  }

  on(window, "popstate", goBack);
  on(window, "hashchange", () => typedAddress() !== address && openAddress());
  on(window, "storage", () => page.refresh());
  on(matchMedia("(prefers-color-scheme: dark)"), "change", () => page.refresh());
  on(visualViewport, "resize", () => {
    // On some phones the keyboard covers the page, and does not shrink it.
    document.documentElement.style.height = `${visualViewport.height * visualViewport.scale}px`;
  });
  new ResizeObserver(draw).observe(stage);
}

async function start() {
  const text = byId("program").textContent;
  const packed = Uint8Array.fromBase64?.(text) ?? Uint8Array.from(atob(text), (it) => it.charCodeAt(0));
  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  program = await WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": "application/wasm" } }));
  await wasm_bindgen({ module_or_path: program });
  // Packs that were dropped here last as long as the tab.
  let dropped = {};
  try { dropped = JSON.parse(sessionStorage.getItem(PACKS)); } catch {}
  page = new wasm_bindgen.Page(JSON.stringify({ ...JSON.parse(byId("packs").textContent), ...dropped }));
  byId("glyphs").textContent = wasm_bindgen.Page.glyphs();
  byId("full").hidden = !document.fullscreenEnabled;
  screenBox.replaceChildren();
  openAddress();
  draw();
  announce();
  listen();
  performance.mark("first frame");
}

start().catch((error) => platform.crashed(`${error}. It needs a browser from 2023 or later.`));
