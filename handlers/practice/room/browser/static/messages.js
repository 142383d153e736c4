// A list of messages, in a channel or in a thread.

import { blocks } from "./blocks.js";
import { h } from "./dom.js";
import { messageSurface } from "./surfaces.js";
import { mrkdwn } from "./text.js";
import { change, store } from "./ui.js";

const CLOCK = new Intl.DateTimeFormat("ja-JP", { timeStyle: "short", timeZone: "Asia/Tokyo" });

const repliesTo = (ts) => store.room.messages.filter((message) => message.parent === ts);

export const namesMe = (message) =>
  JSON.stringify(message.blocks ?? message.text).includes(`<@${store.room.me.id}>`);

export function pinPane() {
  if (!store.room.pin) return null;
  const { label, message } = store.room.pin;
  return h(
    "aside",
    { key: "pin", class: store.pinInFront ? "pane pin in-front" : "pane pin", "aria-label": label },
    h("div", { class: "pinned" }, blocks(message.blocks, messageSurface(message, "pin"))),
  );
}

export function channelLog() {
  const messages = store.room.messages.filter((message) => message.inChannel);
  const empty = h("p", { class: "empty" }, "メッセージはまだありません。");
  const content = messages.length ? messages.map((message) => article(message, "channel")) : empty;
  return log(`${store.room.me.id}-${store.room.channel}`, "メッセージ", content);
}

export function threadPane() {
  const parent = store.room.messages.find((message) => message.ts === store.thread);
  if (!parent) return null;
  const replies = repliesTo(parent.ts);
  const onclick = () => change({ thread: null });
  return h(
    "aside",
    { class: "pane thread", "aria-label": "スレッド" },
    h(
      "header",
      null,
      h("h2", null, "スレッド"),
      h("button", { class: "dismiss", "aria-label": "スレッドを閉じる", onclick }, "×"),
    ),
    log(parent.ts, "返信", [
      article(parent, "thread"),
      h("p", { class: "rule" }, `${replies.length}件の返信`),
      replies.map((reply) => article(reply, "thread")),
    ]),
  );
}

function log(key, label, content) {
  return h(
    "div",
    { key, class: "log-frame" },
    h("div", { class: "log", role: "log", "aria-label": label, tabindex: 0 }, content),
    h("button", { class: "newer" }, "↓ 新しいメッセージ"),
  );
}

function article(message, place) {
  const sent = new Date(message.sent);
  const kind = message.ephemeral ? "message ephemeral" : "message";
  return h(
    "article",
    { key: message.ts, class: kind, "data-ts": message.ts },
    h("img", { class: "avatar", src: "/static/icon.svg", alt: "" }),
    h(
      "div",
      { class: "message-body" },
      h(
        "div",
        { class: "byline" },
        h("strong", null, store.room.userNames[message.user]),
        h("span", { class: "tag" }, "アプリ"),
        h("time", { datetime: sent.toISOString() }, CLOCK.format(sent)),
        message.ephemeral && h("span", null, "あなただけに表示されています"),
      ),
      message.blocks
        ? blocks(message.blocks, messageSurface(message, place))
        : h("div", { class: "words" }, mrkdwn(message.text)),
      message.files?.map(attachment),
      place === "channel" && threadLink(message),
    ),
  );
}

function threadLink({ ts, parent }) {
  const replies = repliesTo(parent ?? ts);
  if (!replies.length) return null;
  return h(
    "button",
    { class: "thread-link", onclick: () => change({ thread: parent ?? ts }) },
    parent ? "スレッドを表示" : `${replies.length}件の返信`,
    !parent && replies.some(namesMe) && h("span", { class: "mention me" }, "あなた宛て"),
  );
}

function attachment({ id, name, title, filetype, size }) {
  const about = `${Math.ceil(size / 1024)} KB・ダウンロード`;
  return h(
    "a",
    { class: "file", href: `/ui/files/${id}`, download: name },
    h("span", { class: "filetype", "aria-hidden": "true" }, filetype.slice(0, 4).toUpperCase()),
    h("span", null, h("strong", null, title), h("small", null, about)),
  );
}
