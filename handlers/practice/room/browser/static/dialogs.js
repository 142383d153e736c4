// Modals, confirmations and the closing page. They cover the chat but not the banner or the toolbar,
// so the user can pause with a form open.

import { blocks } from "./blocks.js";
import { h } from "./dom.js";
import { change, once, store } from "./store.js";
import { viewSurface } from "./surfaces.js";
import { text } from "./text.js";

const openers = [];

function focusOn(dialog) {
  openers.push({ dialog, opener: document.activeElement });
  (dialog.querySelector("[data-focus]") ?? dialog).focus();
}

// Called after each redraw: a dialog that has gone hands the focus back, and one whose focused
// button has gone keeps it.
export function restoreFocus(focused) {
  while (openers.length && !openers.at(-1).dialog.isConnected) {
    openers.pop().opener.focus({ preventScroll: true });
  }
  if (!focused.isConnected) openers.at(-1)?.dialog.focus();
}

function dialog({ key, role, kind = role, title, hidden, inert, dismiss }, ...content) {
  const onkeydown = (event) => {
    if (event.key === "Escape" && !event.isComposing) dismiss();
  };
  // Later than the patch, which may first have to make the dialog's surroundings inert.
  const mounted = (node) => queueMicrotask(() => focusOn(node));
  return h(
    "div",
    { key, class: "overlay", hidden, inert },
    h(
      "div",
      { class: `dialog ${kind}`, role, "aria-label": title, tabindex: -1, onkeydown, mounted },
      h(
        "header",
        null,
        h("h2", null, title),
        h("button", { class: "dismiss", "aria-label": "ウィンドウを閉じる", onclick: dismiss }, "×"),
      ),
      content,
    ),
  );
}

export function modal(view, index, stack) {
  const surface = viewSurface(view);
  const onsubmit = async (event) => {
    event.preventDefault();
    await once(view.id, surface.submit);
    const invalid = event.target.querySelector('[aria-invalid="true"]');
    invalid?.focus({ preventScroll: true });
    invalid?.closest(".block").scrollIntoView({ block: "center" });
  };
  const cancel = { type: "button", class: "button", onclick: () => surface.close(false) };
  const submit = { class: "button primary", "aria-busy": String(store.busy.has(view.id)) };
  const title = view.title.text;
  const hidden = index < stack.length - 1;
  const dismiss = () => surface.close(true);
  const inert = Boolean(store.question) || store.pageOpen;
  return dialog(
    { key: view.id, role: "dialog", title, hidden, inert, dismiss },
    h(
      "form",
      { novalidate: true, onsubmit },
      // A new title means new content, which is read from its top.
      h("div", { key: title, class: "dialog-body" }, blocks(view.blocks, surface)),
      h(
        "footer",
        null,
        h("button", cancel, view.close?.text ?? (view.submit ? "キャンセル" : "閉じる")),
        view.submit && h("button", submit, view.submit.text),
      ),
    ),
  );
}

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

export function confirmation({ title, text: question, confirm, deny, style, answer }) {
  const dismiss = () => answer(false);
  const agree = { class: `button ${style ?? "primary"}`, onclick: () => answer(true) };
  return dialog(
    { key: "question", role: "alertdialog", title: title.text, dismiss },
    h("div", { class: "dialog-body words" }, text(question)),
    h(
      "footer",
      null,
      h("button", { class: "button", "data-focus": true, onclick: dismiss }, deny.text),
      h("button", agree, confirm.text),
    ),
  );
}
