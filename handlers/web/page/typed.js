// What was typed into forms that were left by a slip, kept until each is opened again.

import { draftIn, initialOf } from "./drafts.js";
import { inTab } from "./state.js";

export const inputsOf = (view) => view.blocks.filter((block) => block.type === "input");

// A file input always opens empty, so nothing that it held may come back unseen.
export const isFile = (draft) => draft.identity.endsWith("/file_input");

// The same however often, and by whichever button, a form is opened.
export function formOf({ title, ticket }) {
  const { nonce, seen, offered, ...about } = JSON.parse(ticket.private_metadata || "{}");
  return JSON.stringify([title.text, ticket.callback_id, about]);
}

// Only what the person changed, since the rest may be offered otherwise next time.
export function putAside(view, drafts) {
  const differs = ({ block_id: name, element }) =>
    !isFile(drafts.get(name)) &&
    JSON.stringify(drafts.get(name).value ?? "") !== JSON.stringify(initialOf(element) ?? "");
  const changed = inputsOf(view).filter(differs);
  if (!changed.length) return;
  const typed = changed.map(({ block_id: name, element }) => {
    const { value, picked } = drafts.get(name);
    return [name, { type: element.type, value, picked }];
  });
  inTab.set("typed", { ...inTab.get("typed", {}), [formOf(view)]: Object.fromEntries(typed) });
}

// Says whether anything came back.
export function takeBack(view, drafts) {
  const { [formOf(view)]: typed = {}, ...others } = inTab.get("typed", {});
  inTab.set("typed", others);
  const inputs = inputsOf(view).filter((each) => typed[each.block_id]?.type === each.element.type);
  for (const { block_id: name, element } of inputs) {
    const { value, picked } = typed[name];
    Object.assign(draftIn(drafts, name, element), { value, picked });
  }
  return inputs.length > 0;
}
