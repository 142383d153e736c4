// A surface is where blocks are drawn: a message or a view. It holds what has been typed there,
// outside the page's elements, and knows how to send a press.

import { act, change, confirmed, once, store } from "./store.js";

const drafts = new Map();

export const nameOf = (block, element) =>
  block.type === "actions" ? `${block.block_id}/${element.action_id}` : block.block_id;

export const pressKey = (surface, block, element) =>
  `${surface.id}/${block.block_id}/${element.action_id}`;

function draftsOf(id) {
  if (!drafts.has(id)) drafts.set(id, new Map());
  return drafts.get(id);
}

// As in Slack, what was typed stays for as long as the input keeps its ids.
function draft(id, name, element, initial) {
  const identity = `${element.action_id}/${element.type}`;
  if (draftsOf(id).get(name)?.identity !== identity) {
    draftsOf(id).set(name, { identity, value: initial, error: "" });
  }
  return draftsOf(id).get(name);
}

function pressing(surface, send) {
  surface.press = (block, element, value = null) =>
    once(pressKey(surface, block, element), async () => {
      if (!(await confirmed(element.confirm))) return;
      await send({ block_id: block.block_id, action_id: element.action_id, value });
    });
  return surface;
}

export function messageSurface(message, place) {
  const { channel } = message;
  const id = `${place}-${message.ts}`;
  const initial = (element) =>
    element.initial_options?.map((option) => option.value) ??
    element.initial_option?.value ??
    element.initial_time ??
    element.initial_date ??
    element.initial_user;
  const surface = { id, draft: (name, element) => draft(id, name, element, initial(element)) };
  return pressing(surface, (press) => act("press", { ...press, channel, ts: message.ts }));
}

export function viewSurface(view) {
  const own = draftsOf(view.id);
  for (const name of own.keys()) if (!(name in view.inputs)) own.delete(name);
  const values = async () => {
    await Promise.all([...own.values()].map((entry) => entry.reading));
    return Object.fromEntries([...own].map(([name, entry]) => [name, entry.value ?? null]));
  };
  const send = async (name, details) =>
    act(name, { ...details, view: view.id, values: await values() });
  const surface = {
    id: view.id,
    inputs: view.inputs,
    draft: (name, element) => draft(view.id, name, element, view.inputs[name].initial),
    suggest: (name, query) => act("suggest", { view: view.id, name, query }),
    close: (everything) => act("close", { view: view.id, everything }),
    async submit() {
      const answer = await send("submit");
      for (const [name, entry] of own) entry.error = answer?.errors[name] ?? "";
      change();
    },
  };
  return pressing(surface, (press) => send("press-in-view", press));
}
