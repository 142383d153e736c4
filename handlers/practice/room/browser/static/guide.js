// The line that says what to do next, and the buttons that lead there.

import { h } from "./dom.js";
import { namesMe } from "./messages.js";
import { become, openChannel } from "./store.js";
import { change, store } from "./ui.js";

const read = new Set();

export function guide() {
  const { guide, roles, modals } = store.room;
  const role = roles.find(({ label }) => label === guide.role);
  const chatInReach = modals.length === 0 && !store.pageOpen;
  const show = () => {
    store.wanted = guide.about.ts;
    openChannel(guide.about.channel);
  };
  return h(
    "section",
    { class: "guide", "aria-label": "案内" },
    h("strong", null, "案内"),
    h("p", { "aria-live": "polite" }, guide.text),
    chatInReach && guide.about && button("場所を示す", show),
    role && button(`${role.label}の役になる`, () => become(role.id)),
    chatInReach && unreadReplies(),
  );
}

function button(label, onclick, kind = "") {
  return h("button", { class: `button ${kind}`, onclick }, label);
}

// Slack would ring for these. Here they would lie unseen in a thread.
function unreadReplies() {
  const { messages, me } = store.room;
  const key = (reply) => `${me.id}/${reply.ts}`;
  const replies = messages.filter((message) => !message.inChannel && namesMe(message));
  for (const reply of replies) if (reply.parent === store.thread) read.add(key(reply));
  const unread = replies.filter((reply) => !read.has(key(reply)));
  const open = () => change({ thread: unread.at(-1).parent, home: false });
  return unread.length > 0 && button(`あなた宛ての返信 ${unread.length}件`, open, "replies");
}
