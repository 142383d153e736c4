// Whose page this is, and what it knows of the drill.

import { store } from "./ui.js";

export const me = JSON.parse(document.getElementById("app").dataset.me);

export const now = () => Date.now() + store.skew;

export const partsOf = (kind) =>
  Object.entries(store.parts)
    .filter(([, part]) => part.kind === kind)
    .map(([key, part]) => ({ ...part, key }));

// Some offices' browsers refuse storage. The page then only forgets sooner.
function storage(area) {
  const held = new Map();
  return {
    get(name, otherwise) {
      try {
        return JSON.parse(window[area].getItem(`${me.id}/${name}`)) ?? held.get(name) ?? otherwise;
      } catch {
        return held.get(name) ?? otherwise;
      }
    },
    set(name, value) {
      held.set(name, value);
      try {
        window[area].setItem(`${me.id}/${name}`, JSON.stringify(value));
      } catch {}
    },
  };
}

export const inBrowser = storage("localStorage");
export const inTab = storage("sessionStorage");

Object.assign(store, {
  parts: null,
  offline: false,
  ended: false, // the link, not the drill
  skew: 0, // of this machine's clock, in milliseconds
  view: null,
  working: false, // on files
  wall: inTab.get("wall", false),
});
