// Modals and confirmations. They cover the chat but not the banner or the toolbar, so the user can
// pause with a form open.

import { blocks } from "./blocks.js";
import { h } from "./dom.js";
import { once, store } from "./store.js";
import { viewSurface } from "./surfaces.js";
import { text } from "./text.js";

const openers = [];

function focusOn(dialog) {
  openers.push({ dialog, opener: document.activeElement });
  (dialog.querySelector("[data-focus]") ?? dialog).focus();
}

// Called after each redraw: a dialog that has gone hands the focus back.
export function restoreFocus() {
  while (openers.length && !openers.at(-1).dialog.isConnected) {
    openers.pop().opener.focus({ preventScroll: true });
  }
}

function dialog({ key, role, title, hidden, inert, dismiss }, ...content) {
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
      { class: `dialog ${role}`, role, "aria-label": title, tabindex: -1, onkeydown, mounted },
      h(
        "header",
        null,
        h("span", { class: "drill-mark" }, "訓練"),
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
  return dialog(
    { key: view.id, role: "dialog", title, hidden, inert: Boolean(store.question), dismiss },
    h(
      "form",
      { novalidate: true, onsubmit },
      h("div", { class: "dialog-body" }, blocks(view.blocks, surface)),
      h(
        "footer",
        null,
        h("button", cancel, view.close?.text ?? (view.submit ? "キャンセル" : "閉じる")),
        view.submit && h("button", submit, view.submit.text),
      ),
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
