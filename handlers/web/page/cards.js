// A track's cards as this page's participant sees them.

import { blocks } from "./blocks.js";
import { h } from "./dom.js";
import { me, now, partsOf } from "./state.js";
import { store } from "./ui.js";
import { pageSurface } from "./views.js";

const TO_DO = ["open", "overdue"];
const WAITING = [...TO_DO, "held_up", "absent"];
const SOON = 60_000; // milliseconds

export const hasEnded = () => ["finished", "aborted"].includes(store.parts.state.name);

// Oldest first, since later steps build on earlier ones.
export function ownCards() {
  return partsOf("card")
    .map((card) => ({ ...card, steps: card.steps.map(withStanding).filter(Boolean) }))
    .filter((card) => card.steps.length > 0)
    .sort((a, b) => a.at - b.at || a.steps[0].number - b.steps[0].number);
}

function withStanding(step) {
  if (!step.standings) return step; // a skipped one
  const [standing, label] = me.standings[step.standings[me.place]] ?? [];
  return standing && { ...step, standing, label };
}

export const isDue = (card) =>
  !hasEnded() && card.steps.some((step) => WAITING.includes(step.standing));

export const stepsToDo = (cards) =>
  cards.filter(isDue).flatMap((card) => card.steps.filter((step) => TO_DO.includes(step.standing)));

export function card({ key, blocks: heading, steps }) {
  return h("article", { key, class: "card" }, blocks(heading, pageSurface), steps.map(step));
}

function step(own) {
  const { number, standing, label, answered } = own;
  if (!standing) return h("div", { key: number, class: "step" }, blocks(own.blocks, pageSurface));
  const isWaiting = WAITING.includes(standing);
  const shown = own.blocks.flatMap((block) => {
    if (block.type !== "actions") return [block];
    if (!isWaiting) return [answered];
    return hasEnded() ? [] : [block];
  });
  return h(
    "div",
    { key: number, class: `step ${standing}`, "data-step": number },
    h("p", { class: "standing" }, h("strong", null, label), standing === "open" && timeLeft(own)),
    blocks(shown, pageSurface),
  );
}

export function timeLeft({ deadline }) {
  const left = deadline - now();
  if (!(left > 0)) return null;
  const [minutes, seconds] = [Math.floor(left / 60_000), Math.floor(left / 1000) % 60];
  const time = minutes >= 10 ? `${minutes}分` : `${minutes}分${String(seconds).padStart(2, "0")}秒`;
  return h("span", { class: left < SOON ? "left soon" : "left" }, `期限まで ${time}`);
}
