// The open modal, and what has been typed into it. That outlives a reload.

import { modal } from "./dialogs.js";
import { h } from "./dom.js";
import { draftIn, pressing, valuesOf } from "./drafts.js";
import { clearFiles } from "./file-input.js";
import { forgetFiles, randomId } from "./files.js";
import { act } from "./server.js";
import { inBrowser, inTab } from "./state.js";
import { formOf, inputsOf, isFile, putAside, takeBack } from "./typed.js";
import { change, store } from "./ui.js";

const UNREADABLE = {
  number_input: "数として読めません。半角の数字で入力してください。",
  datepicker: "日付として読めません。年、月、日をすべて入力してください。",
};
const PERHAPS_SENT =
  "応答のなかった送信が届いていた場合、そのあとの変更は入っていません。記録を確かめてください。";
const WORKING = "処理しています。そのままお待ちください。";
const CHOOSE_AGAIN = "ファイルは、選び直してください。";
const RESTORED = "閉じる前の入力を戻しました。送る前に確かめてください。";

let drafts = new Map();

export const pageSurface = pressing({ id: "page" }, (_, button) => press(button));

export function restoreView() {
  const kept = inTab.get("view", null);
  if (kept) [store.view, drafts] = [kept.view, new Map(kept.drafts)];
  addEventListener("pagehide", keepView);
}

export function keepView() {
  const typed = [...drafts].filter(([, draft]) => !isFile(draft));
  inTab.set("view", store.view?.submit ? { view: store.view, drafts: typed } : null);
}

async function press({ action_id, value }, view = null) {
  const modal = view && { ticket: view.ticket, values: await valuesOf(drafts) };
  const answer = await act("press", { action_id, value, id: randomId(), ...modal });
  if (store.view !== view) return closedMeanwhile(answer);
  if (answer.refused) return change({ notice: answer.refused });
  if (answer.errors) {
    markErrors(drafts, answer);
    return change({ notice: Object.values(answer.errors).join("") }); // the field may be out of sight
  }
  if (!answer.view) return;
  if (view) putAside(view, drafts);
  drafts = new Map();
  show(answer.view);
}

// A form that comes back after it was sent keeps what it holds, as in Slack.
function show(view) {
  const isSame = store.view && formOf(store.view) === formOf(view);
  if (!isSame) drafts = new Map();
  for (const [name, draft] of drafts) {
    if (!(name in view.ticket.inputs) || isFile(draft)) drafts.delete(name);
  }
  const restored = takeBack(view, drafts) && !isSame;
  change({ view: { ...view, id: randomId(), restored }, notice: "" });
}

function close(view, bySlip) {
  if (bySlip) putAside(view, drafts);
  forgetFiles();
  change({ view: null, notice: "" });
}

// What an input holds and would not send.
function doubt({ unreadable, query }, { type }) {
  if (query?.trim())
    return `「${query}」は、まだ選ばれていません。候補から選ぶか、消してください。`;
  return unreadable && UNREADABLE[type];
}

async function submit(view) {
  const own = drafts;
  const values = await valuesOf(own);
  const doubts = inputsOf(view)
    .map(({ block_id: name, element }) => [name, doubt(own.get(name), element)])
    .filter(([, text]) => text);
  const answer = doubts.length
    ? { errors: Object.fromEntries(doubts) }
    : await act("submit", { ticket: view.ticket, values });
  if (answer.unanswered) view.perhapsSent ??= JSON.stringify(values);
  if (answer.name) inBrowser.set("name", answer.name);
  markErrors(own, answer);
  if (answer.refused) change({ notice: answer.refused });
  else if (store.view !== view) closedMeanwhile(answer);
  else if (answer.view) show(answer.view);
  else if (!answer.errors) change({ view: null });
  const wasEdited = view.perhapsSent && view.perhapsSent !== JSON.stringify(values);
  if (wasEdited && !answer.refused && !answer.errors) change({ notice: PERHAPS_SENT });
}

function markErrors(own, { errors }) {
  for (const [name, draft] of own) {
    draft.error = errors?.[name] ?? "";
    // The page's copy would not have what the person now mends in the file.
    if (draft.error && isFile(draft) && draft.value) {
      clearFiles(draft, `${draft.error}\n${CHOOSE_AGAIN}`);
    }
  }
}

// The person has gone on to something else, and is told only what they must know.
function closedMeanwhile({ errors, records, view }) {
  if (errors) change({ notice: `閉じた画面の内容は、記録していません。${Object.values(errors)}` });
  if (!records) return;
  if (store.view) putAside(store.view, drafts);
  show(view);
}

export function openView(inert) {
  const { view, notice, offline, working } = store;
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
    working && h("p", { class: "strip", role: "status" }, WORKING),
    offline && !notice && h("p", { class: "strip bad" }, "オフラインです。入力は残ります。"),
    notice && h("p", { class: "strip bad", role: "alert" }, notice),
  ];
  return modal(view, surface, { inert, above });
}

// Where no modal is open to show it.
export function refusal(text) {
  const onclick = () => change({ notice: "" });
  const dismiss = h("button", { type: "button", "aria-label": "お知らせを閉じる", onclick }, "×");
  return h("div", { class: "notice", role: "alert" }, h("p", null, text), dismiss);
}
