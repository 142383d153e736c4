// A log follows new messages only for a reader who is at its end. Anyone else keeps their place,
// even when a message above them grows, and is offered a button.

const NEAR = 60;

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
  return { anchor, top: anchor?.offsetTop, last: lastMessage(log), following: atEnd(log) };
}

function adopt(log) {
  log.nextSibling.addEventListener("click", () => showNewest(log));
  log.addEventListener("scroll", () => atEnd(log) && log.parentNode.removeAttribute("data-newer"));
  showNewest(log);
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
