// The open modal, and what has been typed into it. That outlives a reload and a slip on Escape.

import { modal } from "./dialogs.js";
import { h } from "./dom.js";
import { draftIn, initialOf, pressing, valuesOf } from "./drafts.js";
import { act, randomId } from "./server.js";
import { inBrowser, inTab } from "./state.js";
import { change, store } from "./ui.js";

const UNREADABLE = {
  number_input: "数として読めません。半角の数字で入力してください。",
  datepicker: "日付として読めません。年、月、日をすべて入力してください。",
};
const PERHAPS_SENT =
  "応答のなかった送信が届いていた場合、そのあとの変更は入っていません。記録を確かめてください。";
const RESTORED = "閉じる前の入力を戻しました。送る前に確かめてください。";

let drafts = new Map();
let putAside = null; // the last form that was closed by its × or Escape

export const pageSurface = pressing({ id: "page" }, (_, button) => press(button));

export function restoreView() {
  const kept = inTab.get("view", null);
  if (kept) [store.view, drafts] = [kept.view, new Map(kept.drafts)];
  addEventListener("pagehide", keepView);
}

export function keepView() {
  inTab.set("view", store.view?.submit ? { view: store.view, drafts: [...drafts] } : null);
}

async function press({ action_id, value }, view = null) {
  const answer = await act("press", { action_id, value, id: randomId(), ticket: view?.ticket });
  if (store.view !== view) return; // the person has gone on to something else
  if (answer.refused) return change({ notice: answer.refused });
  if (answer.view) show(answer.view, `${action_id}/${value}`);
}

function show(view, opener) {
  if (store.view?.ticket.callback_id !== view.ticket.callback_id || opener) drafts = new Map();
  for (const name of drafts.keys()) if (!(name in view.ticket.inputs)) drafts.delete(name);
  const restored = Boolean(opener) && putAside?.opener === opener && takeBack(view);
  change({ view: { ...view, id: randomId(), opener, restored }, notice: "" });
}

const inputsOf = (view) => view.blocks.filter((block) => block.type === "input");

// Only what the person changed, since the rest may be offered otherwise by now.
function takeBack(view) {
  const changed = inputsOf(view).filter((block) => putAside.changed.has(block.block_id));
  for (const { block_id: name } of changed) drafts.set(name, putAside.changed.get(name));
  putAside = null;
  return changed.length > 0;
}

function close(view, bySlip) {
  const differs = ({ block_id: name, element }) =>
    JSON.stringify(drafts.get(name)?.value ?? "") !== JSON.stringify(initialOf(element) ?? "");
  const changed = inputsOf(view).filter(differs);
  if (bySlip && changed.length) {
    const entries = changed.map(({ block_id: name }) => [name, drafts.get(name)]);
    putAside = { opener: view.opener, changed: new Map(entries) };
  }
  change({ view: null, notice: "" });
}

async function submit(view) {
  const own = drafts;
  const unreadable = inputsOf(view).filter((block) => own.get(block.block_id).unreadable);
  const values = await valuesOf(own);
  const answer = unreadable.length
    ? {
        errors: Object.fromEntries(unreadable.map((b) => [b.block_id, UNREADABLE[b.element.type]])),
      }
    : await act("submit", { ticket: view.ticket, values });
  if (answer.unanswered) view.perhapsSent ??= JSON.stringify(values);
  if (answer.name) inBrowser.set("name", answer.name);
  for (const [name, draft] of own) draft.error = answer.errors?.[name] ?? "";
  if (answer.refused) change({ notice: answer.refused });
  else if (store.view !== view) closedMeanwhile(answer);
  else if (answer.view) show(answer.view);
  else if (!answer.errors) change({ view: null });
  const wasEdited = view.perhapsSent && view.perhapsSent !== JSON.stringify(values);
  if (wasEdited && !answer.refused && !answer.errors) change({ notice: PERHAPS_SENT });
}

function closedMeanwhile({ errors }) {
  if (errors) change({ notice: `閉じた画面の内容は、記録していません。${Object.values(errors)}` });
}

export function openView(inert) {
  const { view, notice, offline } = store;
  const surface = {
    id: view.id,
    draft: (name, element) => draftIn(drafts, name, element),
    suggest: async (field, query) => {
      const answer = await act("search", { ticket: view.ticket, field, query });
      if (answer.refused) change({ notice: answer.refused });
      return answer;
    },
    close: (bySlip) => close(view, bySlip),
    submit: () => submit(view),
  };
  pressing(surface, (_, button) => press(button, view));
  const above = [
    view.restored && h("p", { class: "strip", role: "status" }, RESTORED),
    offline && !notice && h("p", { class: "strip bad" }, "オフラインです。入力は残ります。"),
    notice && h("p", { class: "strip bad", role: "alert" }, notice),
  ];
  return modal(view, surface, { inert, above });
}
