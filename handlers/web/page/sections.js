// The sections that a participant's page and the coordinator's both have.

import { blocks } from "./blocks.js";
import { card, hasEnded, isDue } from "./cards.js";
import { h } from "./dom.js";
import { notice, onTop, ownNotices } from "./notices.js";
import { fileAddress } from "./server.js";
import { me, partsOf } from "./state.js";
import { store } from "./ui.js";
import { pageSurface } from "./views.js";

export const section = (name, heading, ...content) =>
  h("section", { key: name, class: name, "aria-label": heading }, h("h2", null, heading), content);

export const panel = (name, heading, ...content) =>
  section(name, heading, h("div", { class: "card" }, content));

export const menu = () =>
  me.menu.length > 0 && panel("menu", "メニュー", blocks(me.menu, pageSurface));

export function briefing() {
  const own = store.parts.districts.lines[me.place];
  return panel(
    "briefing",
    "ご案内",
    blocks(store.parts.briefing.blocks, pageSurface),
    own && h("p", { class: "block words" }, h("strong", null, "地区の割り当て\n"), own),
  );
}

export function pastCards(cards) {
  const past = cards.filter((each) => !isDue(each)).reverse();
  return past.length > 0 && section("past", "これまでのカード", past.map(card));
}

export function pastNotices() {
  const above = onTop().map(({ key }) => key);
  const rest = ownNotices().filter(({ key, weight }) => !weight && !above.includes(key));
  return rest.length > 0 && section("log", "お知らせ", rest.map(notice));
}

export const downloads = () =>
  h(
    "ul",
    { class: "downloads" },
    store.parts.files.files.map(([name, label]) =>
      h("li", null, h("a", { href: fileAddress(name), download: true }, label)),
    ),
  );

export function nothingToDo() {
  const { name, next } = store.parts.state;
  const text =
    name === "scheduled" ? "訓練は、まだ始まっていません。" : "いま行うことは、ありません。";
  const called =
    name === "scheduled" && partsOf("roll-call").length > 0 && "点呼には応答済みです。";
  return (
    !hasEnded() && h("p", { class: "card calm" }, text, called, next && h("strong", null, next))
  );
}
