// What stands beside the matrix.

import { h } from "./dom.js";
import { section } from "./sections.js";
import { store } from "./ui.js";

export function totals() {
  const { late, orders, evacuees, damage } = store.parts.totals;
  return h(
    "div",
    { class: "totals" },
    section(late.count ? "late some" : "late", `期限超過 ${late.count}団体`, lateList(late)),
    section("orders", "発令中の避難情報", h("dl", null, orders.map(order))),
    section("evacuees", "避難の状況", figures(evacuees)),
    section("damage", "被害", figures(damage)),
  );
}

function lateList({ count, names }) {
  if (!count) return h("p", { class: "hint" }, "ありません。");
  const item = ([name, steps]) => h("li", { key: name }, h("strong", null, name), steps);
  const rest = count > names.length && h("li", null, `ほか${count - names.length}団体`);
  return h("ul", { tabindex: 0, "aria-label": "遅れている団体" }, names.map(item), rest);
}

const order = ({ level, label, count, names }) =>
  h(
    "div",
    { key: label },
    h("dt", { class: `level-${level}` }, label),
    h("dd", null, count),
    names && h("dd", { class: "hint" }, names),
  );

function figures({ figures: list, note }) {
  const figure = ([name, number, unit]) =>
    h("div", null, h("dt", null, name), h("dd", null, h("b", null, number), unit));
  return [h("dl", { class: "figures" }, list.map(figure)), note && h("p", { class: "hint" }, note)];
}
