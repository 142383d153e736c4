// The whole page as a function of the store.

import { blocks } from "./blocks.js";
import { closingPage } from "./closing.js";
import { confirmation, modal, restoreFocus } from "./dialogs.js";
import { h, patch } from "./dom.js";
import { guide } from "./guide.js";
import * as mentions from "./mentions.js";
import { channelLog, pinPane, threadPane } from "./messages.js";
import { sidebar, toolbar } from "./navigation.js";
import { keepingPlace, showWanted } from "./scrolling.js";
import { act, follow } from "./store.js";
import { viewSurface } from "./surfaces.js";
import { change, host, once, store } from "./ui.js";

const OFFLINE = "練習室につながりません。終了した場合は、もう一度起動してください。";

function page() {
  const { room, question, offline, pageOpen } = store;
  const notice = offline ? OFFLINE : store.notice;
  if (!room) return [h("p", { class: "empty", role: "status" }, notice || "練習室を準備しています…")];
  return [
    toolbar(),
    guide(),
    h(
      "div",
      { class: "stage" },
      h(
        "div",
        { class: "chat", inert: room.modals.length > 0 || Boolean(question) || pageOpen },
        sidebar(),
        store.home ? homePane() : channelPane(),
        threadPane() ?? pinPane(),
      ),
      room.modals.map(stacked),
      pageOpen && closingPage(room.page),
      question && confirmation(question),
      notice && h("p", { class: "notice", role: "alert" }, notice),
    ),
  ];
}

// Modals cover the chat but not the toolbar, so the user can pause with a form open.
function stacked(view, index, stack) {
  const inert = Boolean(store.question) || store.pageOpen;
  return modal(view, viewSurface(view), { hidden: index < stack.length - 1, inert });
}

function homePane() {
  const { home } = store.room;
  const waiting = h("p", { class: "empty" }, "ホームにはまだ何もありません。");
  return h(
    "main",
    { key: "home", class: "pane" },
    h("header", null, h("h2", null, "ホーム")),
    h("div", { class: "home" }, home ? blocks(home.blocks, viewSurface(home)) : waiting),
  );
}

function channelPane() {
  const channel = store.room.channels.find(({ id }) => id === store.room.channel);
  const members = channel.is_archived ? "アーカイブ済み" : `メンバー ${channel.num_members}人`;
  const about = channel.label === channel.name ? members : `${channel.name}・${members}`;
  return h(
    "main",
    { class: "pane" },
    h(
      "header",
      null,
      h("h2", null, channel.is_im ? channel.name : `# ${channel.label}`),
      !channel.is_im && h("span", { class: "hint" }, about),
    ),
    channelLog(),
    composer(channel),
  );
}

function composer(channel) {
  const onsubmit = (event) => {
    event.preventDefault();
    const { line } = store;
    once("command", async () => {
      const sent = await act("command", { channel: channel.id, line });
      if (sent && store.line === line) store.line = "";
    });
  };
  return h(
    "form",
    { class: "composer", onsubmit },
    h("input", {
      type: "text",
      autocomplete: "off",
      "aria-label": "コマンド",
      placeholder: "コマンドを入力（例: /kunren）",
      value: store.line,
      oninput: (event) => change({ line: event.target.value }),
    }),
    h("button", { class: "button", disabled: !store.line.trim() }, "実行"),
  );
}

// As in Slack, a figure is typed as text, and the room says what is wrong with it.
Object.assign(host, mentions, { numberType: "text" });

follow(() => {
  const focused = document.activeElement;
  keepingPlace(() => patch(document.getElementById("app"), page()));
  restoreFocus(focused);
  showWanted();
});
