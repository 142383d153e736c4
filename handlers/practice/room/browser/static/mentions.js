// The room's people and channels, for the kit to name.

import { h } from "./dom.js";
import { openChannel } from "./store.js";
import { store } from "./ui.js";

export function mention(id) {
  const { me, userNames } = store.room;
  return h("span", { class: id === me.id ? "mention me" : "mention" }, `@${userNames[id] ?? id}`);
}

export function channel(id) {
  const { channels, channelNames } = store.room;
  const name = `#${channelNames[id] ?? id}`;
  if (!channels.some((channel) => channel.id === id)) return h("span", { class: "mention" }, name);
  return h("button", { type: "button", class: "mention", onclick: () => openChannel(id) }, name);
}

export const users = () =>
  Object.entries(store.room.userNames).filter(([id]) => id !== store.room.bot);
