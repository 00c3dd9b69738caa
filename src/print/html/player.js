"use strict";
// Steps through each working on the page. It only shows what the trace recorded.
(() => {
  // In pixels of the drawing. A larger sheet is seen through a window that follows the focus.
  const [MOST_HIGH, MOST_WIDE, MARGIN] = [440, 1000, 12];

  function element(tag, className = "", text = "") {
    return Object.assign(document.createElement(tag), { className, textContent: text });
  }

  // What some rows show at a step. Strokes come first, so that text lies on top of them.
  function drawRows([sheet, pieces], [, start, moment, focusRow, focus, active], [top, bottom], left) {
    const recedes = (row) => row >= sheet.pinned && !active.includes(row);
    const group = (row, isFaint, drawing) =>
      `<g transform="translate(0 ${sheet.edges[row]})" class="${isFaint ? "receded" : ""}">${drawing}</g>`;
    const shows = ([first, end, right, since, until]) => since <= moment && !(until !== null && until <= moment)
      && sheet.edges[first] < bottom && sheet.edges[end] > top && (right > left || right <= sheet.gutter);
    const [strokes, rows] = [[], new Map()];
    for (const [first, end, , since, , isText, drawing] of pieces.filter(shows).sort((a, b) => a[3] - b[3])) {
      if (isText) rows.set(first, (rows.get(first) ?? "") + drawing);
      else strokes.push(group(first, since < start && (recedes(first) || recedes(end - 1)), drawing));
    }
    strokes.sort((a, b) => a.includes("<circle") - b.includes("<circle"));
    const text = Array.from(rows, ([row, drawing]) => group(row, recedes(row), drawing));
    const [x0, x1, y0, y1] = focus ?? [];
    const lit = `<rect class="focus" rx="4" x="${x0 - 3}" y="${y0}" width="${x1 - x0 + 6}" height="${y1 - y0}"/>`;
    return [...strokes, ...text, focus ? group(focusRow, false, lit) : ""].join("");
  }

  // The stretches of one direction that show: all of it, or a fixed start and a part that ends at `goal`.
  function windows(size, most, fixed, goal) {
    if (size <= most) return [[-MARGIN, size + MARGIN]];
    const start = Math.max(Math.min(goal, size + MARGIN) - (most - fixed), fixed);
    return [[-MARGIN, fixed], [start, start + most - fixed]];
  }

  function drawSheet(board, data, step) {
    const [[sheet], [, , , , focus, active]] = [data, step];
    const pinned = Math.min(sheet.edges[sheet.pinned] ?? 0, MOST_HIGH / 2);
    const downs = windows(sheet.edges.at(-1), MOST_HIGH, pinned, sheet.edges[Math.max(...active) + 1] + 30);
    const goal = focus ? Math.min(focus[1] + 200, focus[0] + MOST_WIDE / 2) : 0;
    const acrosses = windows(sheet.width, MOST_WIDE, sheet.gutter, goal);
    let [y, x, drawing] = [0, 0, ""];
    for (const [top, bottom] of downs) {
      x = 0;
      for (const [left, right] of acrosses) {
        const [width, height] = [right - left, bottom - top];
        drawing += `<svg x="${x}" y="${y}" width="${width}" height="${height}" viewBox="${left} ${top} ${width} ${height}">`
          + `${drawRows(data, step, [top, bottom], left)}</svg>`;
        x += width;
      }
      y += bottom - top;
    }
    // A dashed line marks each place where a part of the sheet is left out.
    const isCut = (parts) => parts.length > 1 && parts[1][0] > parts[0][1];
    if (isCut(downs)) drawing += `<path class="seam" d="M0 ${pinned + MARGIN}H${x}"/>`;
    if (isCut(acrosses)) drawing += `<path class="seam" d="M${sheet.gutter + MARGIN} 0V${y}"/>`;
    if (acrosses.at(-1)[1] < sheet.width) drawing += `<path class="seam" d="M${x - 1} 0V${y}"/>`;
    board.innerHTML = `<svg viewBox="0 0 ${x} ${y}" style="max-width: ${x * 1.5}px">${drawing}</svg>`;
  }

  function makePlayer(section) {
    const { sheets, steps } = JSON.parse(section.querySelector("script").textContent);
    const captions = section.querySelectorAll(".whole li");
    const [player, header, nav] = [element("div", "player"), element("header"), element("nav")];
    const [phase, counter] = [element("span"), element("span", "counter")];
    const [board, caption] = [element("div", "board"), element("p", "caption")];
    caption.setAttribute("aria-live", "polite");
    let index = 0;
    // Returns whether it moved.
    const go = (target) => {
      const before = index;
      index = Math.min(Math.max(target, 0), steps.length - 1);
      const sheet = sheets[steps[index][0]];
      phase.textContent = sheet[0].title;
      counter.textContent = `step ${index + 1}/${steps.length}`;
      caption.textContent = captions[index].textContent;
      drawSheet(board, sheet, steps[index]);
      if (index !== before) player.scrollIntoView({ block: "nearest" });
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
