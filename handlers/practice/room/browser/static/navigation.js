// The toolbar and the list of channels.

import { h } from "./dom.js";
import { followNext } from "./scrolling.js";
import { act, become, openChannel } from "./store.js";
import { change, confirmed, once, store } from "./ui.js";

const lastRead = new Map();

export function toolbar() {
  const { status, tools, links, page } = store.room;
  const openPage = () => change({ pageOpen: true });
  return h(
    "header",
    { class: "toolbar" },
    h("h1", null, "kunren", h("span", null, "練習室")),
    rolePicker(),
    h("p", { class: "status", role: "timer" }, status),
    h("div", { class: "tools" }, tools.map(tool), links.map(link)),
    page && h("button", { class: "button suggested", onclick: openPage }, page),
  );
}

function tool({ name, label, enabled, warning }) {
  const words = { title: label, text: warning, confirm: label, deny: "やめる" };
  const question = Object.fromEntries(Object.entries(words).map(([key, text]) => [key, { text }]));
  const onclick = () =>
    once(`tool/${name}`, async () => {
      if (!(await confirmed(warning && question))) return;
      followNext();
      await act("tool", { name });
    });
  const kind = name === store.room.guide.tool ? "button suggested" : "button";
  const disabled = !enabled || store.switching;
  return h("button", { class: kind, "data-tool": name, disabled, onclick }, label);
}

function link({ label, url }) {
  return h("a", { class: "button", href: url, target: "_blank", rel: "noreferrer" }, label);
}

function rolePicker() {
  const { roles, me } = store.room;
  const options = (group) =>
    roles
      .filter((role) => role.group === group)
      .map((role) => h("option", { key: role.id, value: role.id }, role.label));
  const groups = [...new Set(roles.map((role) => role.group))];
  const onchange = (event) => become(event.target.value);
  return h(
    "div",
    { class: "role" },
    h("label", { for: "role" }, "あなたの役"),
    h(
      "select",
      { id: "role", value: me.id, onchange },
      groups.map((label) => (label ? h("optgroup", { label }, options(label)) : options(label))),
    ),
  );
}

export function sidebar() {
  const { channels, me, pin } = store.room;
  const openHome = () => {
    change({ home: true, thread: null, pinInFront: false });
    act("home");
  };
  return h(
    "nav",
    { class: "sidebar", "aria-label": "チャンネル" },
    pin && pinEntry(pin),
    h("h2", null, "チャンネル"),
    channels.filter((channel) => !channel.is_im).map(entry),
    h("h2", null, "アプリ"),
    h("button", { "aria-current": store.home && !store.pinInFront && "page", onclick: openHome }, label("⌂", "ホーム")),
    channels.filter((channel) => channel.is_im).map(entry),
    h("p", { class: "me" }, h("strong", null, me.label), "として参加中"),
  );
}

function label(sign, name) {
  return [
    h("span", { class: "sign", "aria-hidden": "true" }, sign),
    h("span", { class: "name" }, name),
  ];
}

// Only a narrow window shows this: a wide one has room for the pin beside the channel.
function pinEntry(pin) {
  const onclick = () => change({ pinInFront: true, thread: null });
  const attributes = { class: "pin-entry", "aria-current": store.pinInFront && "page", onclick };
  return h("button", attributes, label("▤", pin.label));
}

function entry({ id, label: name, stamps, is_im: direct }) {
  const key = `${store.room.me.id}/${id}`;
  const open = !store.home && !store.pinInFront && id === store.room.channel;
  if (open) lastRead.set(key, stamps.at(-1));
  const unread = stamps.filter((ts) => ts > (lastRead.get(key) ?? "")).length;
  return h(
    "button",
    {
      key,
      class: unread ? "unread" : null,
      "aria-current": open && "page",
      "data-channel-id": id,
      onclick: () => openChannel(id),
    },
    label(direct ? "@" : "#", name),
    unread > 0 && h("span", { class: "badge", role: "img", "aria-label": `未読${unread}件` }, unread),
  );
}
