// The room's messages and views as surfaces for the kit.

import { draftIn, pressing, valuesOf } from "./drafts.js";
import { act } from "./store.js";
import { change } from "./ui.js";

const drafts = new Map();

function draftsOf(id) {
  if (!drafts.has(id)) drafts.set(id, new Map());
  return drafts.get(id);
}

const pressOf = ({ block_id }, { action_id }, value) => ({ block_id, action_id, value });

export function messageSurface({ channel, ts }, place) {
  const id = `${place}-${ts}`;
  const surface = { id, draft: (name, element) => draftIn(draftsOf(id), name, element) };
  return pressing(surface, (...press) => act("press", { ...pressOf(...press), channel, ts }));
}

export function viewSurface(view) {
  const own = draftsOf(view.id);
  for (const name of own.keys()) if (!(name in view.inputs)) own.delete(name);
  const send = async (name, details) =>
    act(name, { ...details, view: view.id, values: await valuesOf(own) });
  const surface = {
    id: view.id,
    draft: (name, element) => draftIn(own, name, element, view.inputs[name].initial),
    suggest: (name, query) => act("suggest", { view: view.id, name, query }),
    close: (everything) => act("close", { view: view.id, everything }),
    async submit() {
      const answer = await send("submit");
      for (const [name, entry] of own) entry.error = answer?.errors[name] ?? "";
      change();
    },
  };
  return pressing(surface, (...press) => send("press-in-view", pressOf(...press)));
}
