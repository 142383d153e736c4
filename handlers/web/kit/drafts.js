// A surface is where blocks are drawn: a message or a view. It holds what has been typed there,
// outside the page's elements, and knows how to send a press.

import { confirmed, once } from "./ui.js";

export const nameOf = (block, element) =>
  block.type === "actions" ? `${block.block_id}/${element.action_id}` : block.block_id;

export const pressKey = (surface, block, element) =>
  `${surface.id}/${block.block_id}/${element.action_id}/${element.value}`;

export const initialOf = (element) =>
  element.initial_options?.map((option) => option.value) ??
  element.initial_option?.value ??
  element.initial_value ??
  element.initial_time ??
  element.initial_date ??
  element.initial_user;

// As in Slack, what was typed stays for as long as the input keeps its ids.
export function draftIn(drafts, name, element, initial = initialOf(element)) {
  const identity = `${element.action_id}/${element.type}`;
  if (drafts.get(name)?.identity !== identity) {
    drafts.set(name, { identity, value: initial, error: "" });
  }
  return drafts.get(name);
}

export async function valuesOf(drafts) {
  await Promise.all([...drafts.values()].map((draft) => draft.reading));
  return Object.fromEntries([...drafts].map(([name, draft]) => [name, draft.value ?? null]));
}

export function pressing(surface, send) {
  surface.press = (block, element, value = null) =>
    once(pressKey(surface, block, element), async () => {
      if (await confirmed(element.confirm)) await send(block, element, value);
    });
  return surface;
}
