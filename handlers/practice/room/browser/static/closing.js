// The page that opens when the drill is over.

import { dialog } from "./dialogs.js";
import { h } from "./dom.js";
import { change } from "./ui.js";

export function closingPage(title) {
  const dismiss = () => change({ pageOpen: false });
  const print = () => document.querySelector(".document iframe").contentWindow.print();
  return dialog(
    { key: "page", role: "dialog", kind: "document", title, dismiss },
    h("iframe", { title, src: "/ui/page" }),
    h(
      "footer",
      null,
      h("button", { class: "button", onclick: dismiss }, "閉じる"),
      h("button", { class: "button primary", onclick: print }, "印刷する"),
    ),
  );
}
