// The start page, where drills are created and listed.

import { blocks } from "./blocks.js";
import { restoreFocus } from "./dialogs.js";
import { h, patch } from "./dom.js";
import { keep } from "./files.js";
import { banner, nameInput } from "./header.js";
import { changes } from "./server.js";
import { plain, words } from "./signs.js";
import { me } from "./state.js";
import { change, host, store } from "./ui.js";
import { keepView, openView, pageSurface, refusal, restoreView } from "./views.js";

const OFFLINE = "サーバーにつながりません。少し待って、読み込み直してください。";

const section = ({ heading, cards }) =>
  h(
    "section",
    { key: heading, "aria-label": heading },
    h("h2", null, heading),
    cards.map((card) => h("article", { class: "card" }, blocks(card, pageSurface))),
  );

function page() {
  const { sections, view, notice, ended, offline } = store;
  const bar = h(
    "div",
    { class: "bar" },
    h("div", { class: "who" }, h("h1", null, me.title)),
    h("div", { class: "settings" }, nameInput()),
  );
  const lone = (ended && me.ended) || (!sections && "読み込んでいます…");
  return [
    h(
      "div",
      { class: "page", inert: Boolean(view) },
      h("header", { class: "top" }, banner(), bar),
      offline && h("p", { class: "strip bad", role: "alert" }, OFFLINE),
      h("main", { class: "start" }, lone ? h("p", { class: "card" }, lone) : sections.map(section)),
    ),
    view && openView(false),
    notice && !view && refusal(notice),
  ];
}

async function refresh() {
  const answer = await changes().catch(() => null);
  change({ ...answer, offline: !answer && !store.ended });
}

let listedFor; // the modal under which the list was last fetched

function draw() {
  const focused = document.activeElement;
  patch(document.getElementById("app"), page());
  restoreFocus(focused);
  keepView();
  if (listedFor === store.view) return;
  listedFor = store.view;
  refresh();
}

Object.assign(host, { draw, keep, words, plain });
restoreView();
draw();
addEventListener("focus", refresh);
