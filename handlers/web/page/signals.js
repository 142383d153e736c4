// Calling someone back to the page: by the tab's title and, if they have asked for it, a sound.

import { inBrowser, me } from "./state.js";
import { change, store } from "./ui.js";

let known = null;
let unseen = false;
let audio = null;

export const wantsSound = () => inBrowser.get("sound", false);
// A browser plays nothing until the person has touched the page.
export const isSilenced = () => wantsSound() && audio?.state !== "running";

export function setSound(on) {
  inBrowser.set("sound", on);
  if (on) chime();
  change();
}

export function listen() {
  const noticed = () => {
    if (wantsSound()) wake();
    if (!unseen) return;
    unseen = false;
    change();
  };
  for (const name of ["click", "keyup"]) addEventListener(name, noticed);
}

// `calls` are the keys of whatever wants attention. One that is new gives the signal.
export function signal(calls) {
  if (known && calls.some((key) => !known.has(key))) {
    unseen = true;
    if (wantsSound()) chime();
  }
  known = new Set([...(known ?? []), ...calls]);
}

export function title(toDo) {
  if (store.ended) return "【訓練】ページを開けません";
  if (store.parts?.state.name === "aborted") return `【訓練中止】${me.title}`;
  const marks = [store.offline && "【オフライン】", unseen && "●新着 ", toDo > 0 && `(${toDo}) `];
  return marks.filter(Boolean).join("") + me.title;
}

function wake() {
  audio ??= Object.assign(new AudioContext(), { onstatechange: () => change() });
  return audio.resume();
}

// Two soft notes, unlike any real alert.
async function chime() {
  await wake();
  [660, 880].forEach((frequency, index) => {
    const start = audio.currentTime + index * 0.2;
    const [tone, volume] = [new OscillatorNode(audio, { frequency }), new GainNode(audio)];
    volume.gain.setValueAtTime(0.3, start);
    volume.gain.exponentialRampToValueAtTime(0.001, start + 0.5);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + 0.5);
  });
}
