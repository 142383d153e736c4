// Modals and confirmations. Whoever shows one makes what lies under it inert.

import { blocks } from "./blocks.js";
import { h } from "./dom.js";
import { text } from "./text.js";
import { once, store } from "./ui.js";

const openers = [];
let unreached = null; // an opener that lay under the dialog which has taken its own one's place

function focusOn(dialog) {
  openers.push({ dialog, opener: unreached ?? document.activeElement });
  unreached = null;
  (dialog.querySelector("[data-focus]") ?? dialog).focus();
}

// Called after each redraw: a dialog that has gone hands the focus back, and one whose focused
// button has gone keeps it.
export function restoreFocus(focused) {
  while (openers.length && !openers.at(-1).dialog.isConnected) {
    const { opener } = openers.pop();
    opener.focus({ preventScroll: true });
    unreached = opener.closest("[inert]") && opener;
  }
  if (!focused.isConnected) openers.at(-1)?.dialog.focus();
}

export function dialog({ key, role, kind = role, title, hidden, inert, dismiss }, ...content) {
  const onkeydown = (event) => {
    if (event.key === "Escape" && !event.isComposing) dismiss();
  };
  const closer = { type: "button", class: "dismiss", "aria-label": "ウィンドウを閉じる" };
  // Later than the patch, which may first have to make the dialog's surroundings inert.
  const mounted = (node) => queueMicrotask(() => focusOn(node));
  return h(
    "div",
    { key, class: "overlay", hidden, inert },
    h(
      "div",
      { class: `dialog ${kind}`, role, "aria-label": title, tabindex: -1, onkeydown, mounted },
      h("header", null, h("h2", null, title), h("button", { ...closer, onclick: dismiss }, "×")),
      content,
    ),
  );
}

// `above` stands between the title and the blocks.
export function modal(view, surface, { hidden, inert, above }) {
  const onsubmit = async (event) => {
    event.preventDefault();
    if (!view.submit) return;
    await once(view.id, surface.submit);
    const invalid = event.target.querySelector('[aria-invalid="true"]');
    invalid?.focus({ preventScroll: true });
    invalid?.closest(".block").scrollIntoView({ block: "center" });
  };
  // The second click of a double one on 送信 must not close the receipt that has come.
  const onclick = (event) => event.detail > 1 || surface.close(false);
  const cancel = { type: "button", class: "button", onclick };
  const busy = String(store.busy.has(view.id));
  const submit = { type: "submit", class: "button primary", "aria-busy": busy };
  submit.onclick = (event) => event.detail < 2;
  const title = view.title.text;
  const dismiss = () => surface.close(true);
  return dialog(
    { key: view.id, role: "dialog", title, hidden, inert, dismiss },
    above,
    h(
      "form",
      { novalidate: true, onsubmit },
      // A new title means new content, which is read from its top.
      h("div", { key: title, class: "dialog-body", tabindex: 0 }, blocks(view.blocks, surface)),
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
