// A log follows new messages only for a reader who is at its end. Anyone else keeps their place,
// even when a message above them grows, and is offered a button.

import { store } from "./ui.js";

const NEAR = 60;

let invited = false;

// Whoever asks for the next card wants to see it, wherever they were, until they take over again.
export function followNext() {
  invited = true;
}

const atEnd = (log) => log.scrollHeight - log.scrollTop - log.clientHeight < NEAR;
const lastMessage = (log) => [...log.querySelectorAll(".message")].at(-1);

// The newest message from its first line, even when it is taller than the window.
function showNewest(log) {
  log.scrollTop = (lastMessage(log)?.offsetTop ?? 0) - 8;
  log.parentNode.removeAttribute("data-newer");
}

function place(log) {
  const parts = [...log.querySelectorAll(".byline, .block")];
  const anchor = parts.find((part) => part.offsetTop >= log.scrollTop);
  const following = invited || atEnd(log);
  return { anchor, top: anchor?.offsetTop, last: lastMessage(log), following };
}

function adopt(log) {
  for (const act of ["pointerdown", "wheel", "keydown"]) {
    log.addEventListener(act, () => (invited = false), { passive: true });
  }
  log.nextSibling.addEventListener("click", () => showNewest(log));
  log.addEventListener("scroll", () => atEnd(log) && log.parentNode.removeAttribute("data-newer"));
  showNewest(log);
}

// The message that the guide was asked for, as soon as its channel has been drawn.
export function showWanted() {
  const message = store.wanted && document.querySelector(`main [data-ts="${store.wanted}"]`);
  if (!message) return;
  store.wanted = null;
  invited = false;
  message.closest(".log").scrollTop = message.offsetTop - 8;
  message.animate({ background: ["#fff1b8", "transparent"] }, 1500);
}

export function keepingPlace(redraw) {
  const logs = () => [...document.querySelectorAll(".log")];
  const before = new Map(logs().map((log) => [log, place(log)]));
  redraw();
  for (const log of logs()) {
    if (!before.has(log)) {
      adopt(log);
      continue;
    }
    const { anchor, top, last, following } = before.get(log);
    const moved = anchor?.isConnected ? anchor.offsetTop - top : 0;
    if (moved) log.scrollTop += moved;
    if (lastMessage(log) === last) continue;
    if (following) showNewest(log);
    else log.parentNode.setAttribute("data-newer", "");
  }
}
