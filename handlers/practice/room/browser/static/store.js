// What the page knows, and its two lines to the server: one that follows the room, one that acts.

import { change, host, store } from "./ui.js";

Object.assign(store, {
  room: null,
  offline: false,
  channel: "",
  home: false,
  thread: null,
  pinInFront: false,
  pageOpen: false,
  wanted: null,
  switching: false,
  line: "",
});

let poll = new AbortController();
let noticeTimer;

export function openChannel(channel) {
  change({ channel, home: false, thread: null, pinInFront: false });
  poll.abort();
}

export async function follow(render) {
  host.draw = render;
  render();
  for (let seen = ""; ; ) {
    poll = new AbortController();
    const query = new URLSearchParams({ channel: store.channel, seen });
    let state;
    try {
      state = await (await fetch(`/ui/state?${query}`, { signal: poll.signal })).json();
    } catch {
      seen = "";
      if (poll.signal.aborted) continue;
      change({ offline: true });
      await new Promise((resume) => setTimeout(resume, 1000));
      continue;
    }
    seen = state.version;
    if (state.room?.me.id !== store.room?.me.id) {
      Object.assign(store, { channel: "", home: false, thread: null, question: null });
      Object.assign(store, { pinInFront: false, wanted: null, switching: false });
    }
    if (state.room?.page !== store.room?.page) store.pageOpen = Boolean(state.room?.page);
    change({ room: state.room, offline: false });
  }
}

// Resolves to the server's answer, or to null once the user has been told why there is none.
export async function act(name, details = {}) {
  const body = JSON.stringify({ act: name, person: store.room.me.id, ...details });
  const answer = await fetch("/ui/act", { method: "POST", body })
    .then((response) => response.json())
    .catch(() => ({ refused: "練習室に届きませんでした。もう一度お試しください。" }));
  if (!answer.refused) return answer;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(change, 8000, { notice: "" });
  change({ notice: answer.refused });
  return null;
}

// Until the new role's screen has come, a press would be made in the old one's name.
export async function become(role) {
  change({ switching: role !== store.room.me.id });
  if (!(await act("play", { role }))) change({ switching: false });
}
