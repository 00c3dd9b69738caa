"use strict";
// Steps through each working on the page. It only shows what the trace recorded.
(() => {
  const [GUTTER, NOTE] = [0, 2];
  // A long sheet is drawn only around the focus.
  const [MOST_ROWS, MOST_COLUMNS] = [60, 160];

  function element(tag, className = "", text = "") {
    return Object.assign(document.createElement(tag), { className, textContent: text });
  }

  function range(start, end) {
    return Array.from({ length: Math.max(end - start, 0) }, (_, index) => start + index);
  }

  // The characters of one row at one moment. Where spans overlap, the later one wins,
  // but a stroke shows through spaces and has none of its own.
  function cellsOf(sheet, row, left, moment) {
    const cells = [];
    for (const [, , zone, column, text, role, since, until, isStroke] of sheet.spans[row] ?? []) {
      if (since > moment || (until && until <= moment)) continue;
      const start = zone === GUTTER ? column : sheet.gutter + column - left;
      const first = zone === GUTTER ? 0 : Math.max(sheet.gutter - start, 0);
      const last = zone === NOTE && column - left < MOST_COLUMNS + 4 ? text.length
        : Math.min(text.length, sheet.gutter + MOST_COLUMNS - start);
      for (const index of range(first, last)) {
        const [old, character] = [cells[start + index], text[index]];
        const wins = isStroke ? character !== " " && (old?.character === " " || !(old?.since > since)) : !(old?.since > since);
        if (wins) cells[start + index] = { character, role, since };
      }
    }
    return Array.from(cells, (cell) => cell ?? { character: " ", role: "plain" });
  }

  function drawSheet(board, sheet, [, moment, focusRow, focusColumn, focusWidth, active]) {
    const left = sheet.width > MOST_COLUMNS ? Math.max(focusColumn - MOST_COLUMNS / 4, 0) : 0;
    const bottom = Math.min(Math.max(Math.max(...active) + 2, MOST_ROWS), sheet.rows);
    const drawRow = (row) => {
      const line = element("div", active.includes(row) ? "" : "receded");
      cellsOf(sheet, row, left, moment).forEach(({ character, role }, at) => {
        const offset = at - sheet.gutter + left - focusColumn;
        const isFocus = row === focusRow && at >= sheet.gutter && offset >= 0 && offset < focusWidth;
        const className = isFocus ? `${role} focus` : role;
        if (line.lastChild?.className === className) line.lastChild.textContent += character;
        else line.append(element("span", className, character));
      });
      line.append(" ");
      return line;
    };
    const pinned = element("div", sheet.pinned <= 4 ? "pinned" : "");
    pinned.append(...range(0, sheet.pinned).map(drawRow));
    board.replaceChildren(pinned, ...range(Math.max(sheet.pinned, bottom - MOST_ROWS), bottom).map(drawRow));
    const focus = board.querySelector(".focus");
    if (!focus) return;
    const [inner, outer] = [focus.getBoundingClientRect(), board.getBoundingClientRect()];
    if (!pinned.contains(focus)) board.scrollTop += inner.bottom - outer.bottom + 2 * inner.height;
    board.scrollLeft += Math.min(inner.right - outer.right + 24, inner.left - outer.left);
  }

  function makePlayer(section) {
    const { sheets, spans, steps } = JSON.parse(section.querySelector("script").textContent);
    for (const span of spans) ((sheets[span[0]].spans ??= [])[span[1]] ??= []).push(span);
    const captions = section.querySelectorAll(".whole li");
    const [player, header, nav] = [element("div", "player"), element("header"), element("nav")];
    const [phase, counter] = [element("span"), element("span", "counter")];
    const [board, caption] = [element("pre"), element("p", "caption")];
    caption.setAttribute("aria-live", "polite");
    let index = 0;
    // Returns whether it moved.
    const go = (target) => {
      const before = index;
      index = Math.min(Math.max(target, 0), steps.length - 1);
      const sheet = sheets[steps[index][0]];
      phase.textContent = sheet.title;
      counter.textContent = `step ${index + 1}/${steps.length}`;
      caption.textContent = captions[index].textContent;
      drawSheet(board, sheet, steps[index]);
      return index !== before;
    };
    const moves = {
      First: () => go(0), Back: () => go(index - 1), Next: () => go(index + 1), Last: () => go(Infinity),
      "Show all": () => section.classList.toggle("stepping"),
    };
    for (const [name, move] of Object.entries(moves)) {
      nav.append(Object.assign(element("button", "", name), { onclick: move }));
    }
    header.append(phase, counter);
    player.append(header, nav, board, caption);
    section.prepend(player);
    section.classList.add("stepping");
    go(0);
    return { player, moves };
  }

  const players = Array.from(document.querySelectorAll(".working"), makePlayer);
  const KEYS = {
    ArrowRight: "Next", " ": "Next", PageDown: "Next", ArrowLeft: "Back", PageUp: "Back", Home: "First", End: "Last",
  };

  // Keys go to the player that was clicked, or else to the one nearest the middle of the window.
  document.addEventListener("keydown", (event) => {
    const name = KEYS[event.key];
    const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
    if (!name || !players.length || pressesButton || event.altKey || event.ctrlKey || event.metaKey) return;
    const distance = ({ player }) => {
      const { top, bottom } = player.getBoundingClientRect();
      const isInUse = player.contains(event.target) && bottom > 0 && top < innerHeight;
      return isInUse ? -1 : Math.max(top - innerHeight / 2, innerHeight / 2 - bottom, 0);
    };
    if (players.reduce((best, next) => (distance(next) < distance(best) ? next : best)).moves[name]()) event.preventDefault();
  });
})();
