// Participants by steps. The arrow keys move within a table, so that Tab need not stop at each cell.

import { h } from "./dom.js";
import { me } from "./state.js";
import { store } from "./ui.js";
import { pageSurface } from "./views.js";

const MOST_ROWS = 20; // of one table, so that a large group can go on in the wall's next column
const MOST_ABREAST = 24; // columns of a table that may stand beside another
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const SIZES = { least: 9, most: 26 }; // of the wall's letters, in pixels

const drawn = new Map(); // by track, since thousands of cells are slow to describe again

export function matrix() {
  const parts = Object.values(store.parts);
  const groups = parts.filter(({ kind }) => kind === "group").sort((a, b) => a.place - b.place);
  const columns = parts.filter(({ kind }) => kind === "columns");
  return [
    h("p", { class: "legend" }, me.legend.map(key)),
    h(
      "div",
      { class: "tables" },
      groups.map((group) => kept(group, columns)),
    ),
  ];
}

const key = ([kind, symbol, label]) => h("span", null, h("i", { class: kind }, symbol), label);

function kept(group, all) {
  const from = [group, ...all.filter(({ track }) => track === group.track)];
  const before = drawn.get(group.track);
  if (from.length !== before?.from.length || from.some((part, i) => part !== before.from[i])) {
    const columns = from.slice(1).flatMap((part) => part.columns);
    drawn.set(group.track, {
      from,
      tables: tables(
        group,
        columns.sort((a, b) => a.number - b.number),
      ),
    });
  }
  return drawn.get(group.track).tables;
}

function tables(group, columns) {
  const count = Math.ceil(group.members.length / MOST_ROWS);
  const size = Math.ceil(group.members.length / count);
  const head = ({ number, heading }) => h("th", { scope: "col", title: heading }, number);
  const onclick = (event) => open(group, event);
  return Array.from({ length: count }, (_, index) => {
    const names = group.members.slice(index * size, (index + 1) * size);
    const note = index ? "続き" : group.progress;
    return h(
      "div",
      {
        key: `${group.track}/${index}`,
        class: columns.length > MOST_ABREAST ? "table wide" : "table",
      },
      h(
        "table",
        { onclick, onkeydown: move },
        h("caption", null, h("strong", null, group.track), h("span", null, note)),
        h("thead", null, h("tr", null, h("th", { scope: "col" }, "項番"), columns.map(head))),
        h("tbody", null, rows(names, index * size, columns)),
      ),
    );
  });
}

function rows(names, first, columns) {
  let tabindex = 0;
  const cell = (name, place, { number, heading, looks, cells }) => {
    if (cells[place] === null) return h("td");
    const [kind, symbol, verdict] = looks[cells[place]];
    const title = `${name} ${number}. ${heading}：${verdict}`;
    const about = { "data-participant": name, "data-cell": number, "aria-label": title, title };
    const shown = symbol.length > 1 ? h("small", null, symbol) : symbol;
    const button = h("button", { type: "button", class: kind, tabindex, ...about }, shown);
    tabindex = -1;
    return h("td", null, button);
  };
  return names.map((name, index) =>
    h(
      "tr",
      null,
      h("th", { scope: "row", title: name }, name),
      columns.map((column) => cell(name, first + index, column)),
    ),
  );
}

function open({ press }, { target, detail }) {
  const { participant, cell } = target.closest("button")?.dataset ?? {};
  if (!cell || detail > 1) return;
  const value = JSON.stringify({ ...JSON.parse(press.value), participant, step: Number(cell) });
  pageSurface.press({}, { ...press, value });
}

function move(event) {
  const [down, right] = ARROWS[event.key] ?? [];
  const from = event.target.closest("td");
  if (down === undefined || !from) return;
  event.preventDefault();
  const { rows } = event.currentTarget;
  let [row, column, cell] = [from.parentNode.rowIndex, from.cellIndex];
  do cell = rows[(row += down)]?.cells[(column += right)];
  while (cell && !cell.firstElementChild);
  cell?.firstElementChild.focus();
}

let fitted = "";

// The largest letters at which the whole matrix is on the wall.
export function fit() {
  const box = document.querySelector(".tables");
  if (!box) return;
  const shape = store.wall && [
    box.offsetWidth,
    box.offsetHeight,
    box.querySelectorAll("th").length,
  ];
  if (fitted === String(shape)) return;
  fitted = String(shape);
  box.style.fontSize = "";
  if (!store.wall) return;
  let { least, most } = SIZES;
  while (most - least > 0.25) {
    const size = (least + most) / 2;
    box.style.fontSize = `${size}px`;
    if (box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight) most = size;
    else least = size;
  }
  box.style.fontSize = `${least}px`;
}
