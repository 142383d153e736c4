// The whole page as a function of the store.

import { isDue, ownCards, stepsToDo } from "./cards.js";
import { coordinatorPage, tasks } from "./coordinator.js";
import { restoreFocus } from "./dialogs.js";
import { h, patch } from "./dom.js";
import { keep } from "./files.js";
import { header, strips } from "./header.js";
import { fit } from "./matrix.js";
import { alarm, lasting, pendingAlarm, unread } from "./notices.js";
import { participantPage, rollCalls } from "./participant.js";
import { follow } from "./server.js";
import { listen, signal, title } from "./signals.js";
import { plain, words } from "./signs.js";
import { me } from "./state.js";
import { change, host, store } from "./ui.js";
import { keepView, openView, refusal, restoreView } from "./views.js";

function page(cards, toDo) {
  const { parts, view, notice, ended, wall } = store;
  const ringing = parts && pendingAlarm();
  const content = () => [
    header(),
    strips(toDo),
    (me.coordinates ? coordinatorPage : participantPage)(cards),
  ];
  const lone = () => [
    strips([]),
    h("main", { class: "lone" }, h("p", null, ended ? me.ended : "読み込んでいます…")),
  ];
  const state = [wall && "wall", parts?.state?.name].filter(Boolean).join(" ");
  return [
    h(
      "div",
      { class: `page ${state}`, inert: Boolean(view || ringing) },
      parts && !ended ? content() : lone(),
    ),
    view && openView(Boolean(ringing)),
    ringing && alarm(ringing),
    notice && !view && refusal(notice),
  ];
}

function draw() {
  const focused = document.activeElement;
  const row = focused.closest(".controls");
  const isLive = store.parts && !store.ended;
  const cards = isLive ? ownCards() : [];
  const toDo = stepsToDo(cards);
  patch(document.getElementById("app"), page(cards, toDo));
  document.title = title(isLive ? toDo.length + tasks().length + rollCalls().length : 0);
  restoreFocus(focused);
  keepFocusInSight(focused, row);
  keepView();
  fit();
}

// A step's button goes when the step is answered. The keyboard then goes on from its row or from what is due,
// but never from a button, which a second Enter would press.
function keepFocusInSight(focused, row) {
  if (focused.isConnected || store.view || document.activeElement !== document.body) return;
  const place =
    row ??
    document.querySelector(".due .step:is(.open, .overdue)") ??
    document.querySelector(".now");
  place?.setAttribute("tabindex", -1);
  place?.focus({ preventScroll: true });
}

function update(parts) {
  Object.assign(store, { parts, offline: false });
  const calls = [ownCards().filter(isDue), tasks(), rollCalls(), unread(), lasting()];
  signal(calls.flat().map(({ key }) => key));
  draw();
}

Object.assign(host, { draw, keep, words, plain, mention: () => "Slack の利用者" });
restoreView();
listen();
draw();
follow(update);
setInterval(draw, 1000);
addEventListener("resize", fit);
