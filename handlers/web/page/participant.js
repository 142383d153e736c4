// A participant's page. What is due now comes first.

import { blocks } from "./blocks.js";
import { card, hasEnded, isDue } from "./cards.js";
import { h } from "./dom.js";
import { lasting, news, notice } from "./notices.js";
import * as shared from "./sections.js";
import { me, partsOf } from "./state.js";
import { store } from "./ui.js";
import { pageSurface } from "./views.js";

export const rollCalls = () => partsOf("roll-call").filter(({ answered }) => !answered[me.place]);

export function participantPage(cards) {
  const due = [...rollCalls().map(rollCall), ...cards.filter(isDue).map(card)];
  const files = shared.panel("files", "ファイル", shared.downloads());
  const begun = cards.length > 0;
  return h(
    "main",
    { class: "participant" },
    h(
      "div",
      { class: "now" },
      lasting().map(notice),
      hasEnded() && files,
      news(),
      preparation(),
      !hasEnded() && shared.section("due", "いま行うこと", due.length ? due : shared.nothingToDo()),
      !begun && shared.briefing(),
    ),
    h(
      "div",
      { class: "side" },
      shared.menu(),
      !hasEnded() && files,
      shared.pastNotices(),
      begun && shared.briefing(),
    ),
    h("div", { class: "before" }, shared.pastCards(cards)),
  );
}

const rollCall = ({ key, blocks: content }) =>
  h("article", { key, class: "card call" }, blocks(content, pageSurface));

function preparation() {
  const { lists, own } = store.parts.preparation ?? {};
  const list = lists?.[own[me.place]];
  return list && shared.panel("preparation", "始まる前の準備", blocks(list, pageSurface));
}
