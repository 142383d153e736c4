// The coordinator's page, and the same on a wall, where there is nothing to operate.

import { blocks } from "./blocks.js";
import { card, hasEnded, isDue } from "./cards.js";
import { h } from "./dom.js";
import { matrix } from "./matrix.js";
import { lasting, news, notice } from "./notices.js";
import * as shared from "./sections.js";
import { inTab, partsOf } from "./state.js";
import { totals } from "./totals.js";
import { change, store } from "./ui.js";
import { pageSurface } from "./views.js";

// Oldest first, so that a new one does not move the button under a finger.
export const tasks = () => partsOf("task").sort((a, b) => a.at - b.at);

export function coordinatorPage(cards) {
  const glance = [totals(), shared.section("matrix", "団体ごとの実施状況", matrix())];
  if (store.wall) return h("main", { class: "coordinator" }, glance);
  const { controls, files, matters, review } = store.parts;
  const note = Boolean(files.note) && h("p", null, files.note);
  const due = [...tasks().map(task), ...cards.filter(isDue).map(card)];
  const reviewing = !hasEnded() && blocks(review.blocks, pageSurface); // the end's notice has them
  return h(
    "main",
    { class: "coordinator" },
    h(
      "section",
      { class: "controls", "aria-label": "進行の操作" },
      blocks(controls.blocks, pageSurface),
    ),
    h(
      "div",
      { class: "now" },
      lasting().map(notice),
      (due.length > 0 || !hasEnded()) &&
        shared.section("due", "いま行うこと", due.length ? due : shared.nothingToDo()),
      news(),
      matters.blocks.length > 0 &&
        shared.panel("matters", "そのほかの状況", blocks(matters.blocks, pageSurface)),
      shared.panel("files", "ファイル", shared.downloads(), note, reviewing),
    ),
    glance,
    h(
      "div",
      { class: "before" },
      shared.menu(),
      shared.pastNotices(),
      shared.pastCards(cards),
      shared.briefing(),
    ),
  );
}

const task = ({ key, request, blocks: content }) =>
  h("article", { key, class: "card call", "data-request": request }, blocks(content, pageSurface));

// The full screen hides the address, which is the coordinator's secret.
export function setWall(wall) {
  inTab.set("wall", wall);
  change({ wall });
  if (wall) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen();
}
