// What the page is told of, apart from cards. A new notice is on top, and then joins the list.

import { blocks } from "./blocks.js";
import { dialog } from "./dialogs.js";
import { h } from "./dom.js";
import { inTab, me, now, partsOf } from "./state.js";
import { change } from "./ui.js";
import { pageSurface } from "./views.js";

export const CLOCK = new Intl.DateTimeFormat("ja-JP", {
  timeStyle: "short",
  timeZone: "Asia/Tokyo",
});

const MOST_ON_TOP = 3;
const NEW_FOR = 10 * 60_000; // milliseconds; one that nobody puts away must not bury the cards
const ALARMS = { abort: "訓練中止", real: "実際の防災気象情報" };

// The newest first.
export const ownNotices = () =>
  partsOf("notice")
    .filter((notice) => !notice.only || notice.only === me.holder)
    .reverse()
    .sort((a, b) => b.at - a.at);

export const unread = () => {
  const read = inTab.get("read", []);
  const isNew = ({ key, at, weight }) => !weight && !read.includes(key) && now() < at + NEW_FOR;
  return ownNotices().filter(isNew);
};

export const onTop = () => unread().slice(0, MOST_ON_TOP);

function markRead(notices) {
  inTab.set("read", [...inTab.get("read", []), ...notices.map(({ key }) => key)]);
  change();
}

export function notice({ key, at, blocks: content, weight }) {
  return h(
    "article",
    { key, class: `card news ${weight ?? ""}` },
    h("time", { datetime: new Date(at).toISOString() }, CLOCK.format(at)),
    blocks(content, pageSurface),
  );
}

// The abort, the close and a real disaster never leave the top.
export const lasting = () => ownNotices().filter(({ weight }) => weight);

export function news() {
  const fresh = unread();
  if (!fresh.length) return null;
  const more = fresh.length - MOST_ON_TOP;
  return h(
    "section",
    { key: "news", class: "fresh", tabindex: -1, "aria-label": "新しいお知らせ" },
    onTop().map(notice),
    h(
      "p",
      { class: "fresh-end" },
      h(
        "button",
        { type: "button", class: "button", onclick: () => markRead(fresh) },
        "読みました",
      ),
      more > 0 && h("span", { class: "hint" }, `ほか${more}件は、「お知らせ」にあります。`),
    ),
  );
}

export const pendingAlarm = () =>
  ownNotices().find(({ key, weight }) => weight in ALARMS && !inTab.get("read", []).includes(key));

// It covers everything, an open form too. Its buttons are on the notice, which stays.
export function alarm(found) {
  const dismiss = () => markRead([found]);
  const content = found.blocks.filter((block) => block.type !== "actions");
  const title = ALARMS[found.weight];
  return dialog(
    { key: found.key, role: "alertdialog", kind: "alarm", title, dismiss },
    h("div", { class: "dialog-body", tabindex: 0 }, blocks(content, pageSurface)),
    h(
      "footer",
      null,
      h("button", { type: "button", class: "button danger", onclick: dismiss }, "了解しました"),
    ),
  );
}
