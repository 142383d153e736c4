// The page's two lines to the server: one that follows the drill, and one that acts.

import { randomId, save, withFiles } from "./files.js";
import { inBrowser, me } from "./state.js";
import { change, store } from "./ui.js";

// In milliseconds.
const LONGEST_WAIT = 26_000; // the server answers a long poll after 20 seconds
const PATIENCE = 20_000;
const SLOW_WORK = 600_000; // an upload, or work that the server says it is still at
const SLOW = 5000; // for a short poll
const BETWEEN_ANSWERS = 150;
const BETWEEN_POLLS = 1500;
const SHORT_POLLING = 60_000; // before a long poll is tried again
// A browser opens six connections to a host, for all its tabs. Some must stay free for acts.
const LONG_POLLS = 4;

const UNANSWERED =
  "サーバーから応答がありません。入力は残っています。もう一度押しても、二重には記録されません。";
const PROXY_LIMIT =
  "途中の中継サーバーが、大きなファイルを通しませんでした。何も登録していません。" +
  "ファイルを小さくするか、設置した人に上限を上げてもらってください。";
const ONLINE = "online";
const here = location.pathname;
const sleep = (time) => new Promise((resume) => setTimeout(resume, time));

let poll = new AbortController();

export const fileAddress = (name) => `${here}/files/${name}`;

export async function follow(onParts) {
  addEventListener("offline", () => change({ offline: true }));
  addEventListener("online", () => poll.abort(ONLINE));
  let [seen, failures, shortUntil] = ["", 0, 0];
  const mayWait = () => seen !== "" && failures === 0 && Date.now() > shortUntil && takeSlot();
  for (;;) {
    const waits = mayWait();
    const asked = Date.now();
    const answer = await changes(seen, waits).catch(() => null);
    if (store.ended) break;
    if (answer) {
      [seen, failures] = [answer.version, 0];
      const parts = { ...(answer.whole ? {} : store.parts), ...answer.parts };
      for (const key in answer.parts) if (parts[key] === null) delete parts[key];
      onParts(parts);
      await sleep(mayWait() ? BETWEEN_ANSWERS : BETWEEN_POLLS);
    } else {
      // A proxy that cuts long requests is no outage, so the next, short one decides.
      const wasCut = waits && poll.signal.reason !== ONLINE && Date.now() - asked > BETWEEN_POLLS;
      if (wasCut) shortUntil = Date.now() + SHORT_POLLING;
      if (failures++ > 0) change({ offline: true });
      await sleep(failures > 1 ? BETWEEN_POLLS * (0.5 + Math.random()) : 0);
    }
  }
}

export async function changes(seen = "", waits = false) {
  const own = (poll = new AbortController());
  const timer = setTimeout(() => own.abort(), waits ? LONGEST_WAIT : PATIENCE);
  const doubt = !waits && setTimeout(change, SLOW, { offline: true });
  try {
    const query = `seen=${seen}${waits ? "&wait" : ""}`;
    const response = await fetch(`${here}/changes?${query}`, { signal: own.signal });
    if (await hasEnded(response)) return null;
    const answer = await response.json();
    store.skew = Number(response.headers.get("Kunren-Time") ?? Date.now()) - Date.now();
    return answer;
  } finally {
    [timer, doubt].forEach(clearTimeout);
  }
}

// A proxy may also answer 404, while the server behind it restarts.
async function hasEnded(response) {
  if (response.ok || !(await response.clone().text()).includes(me.ended)) return false;
  change({ ended: true, offline: false, parts: {} });
  return true;
}

const tab = randomId();

function takeSlot() {
  try {
    const slots = Array.from({ length: LONG_POLLS }, (_, index) => `long-poll/${index}`);
    const holder = (slot) => JSON.parse(localStorage.getItem(slot)) ?? { until: 0 };
    const slot =
      slots.find((each) => holder(each).tab === tab) ??
      slots.find((each) => holder(each).until < Date.now());
    if (!slot) return false;
    localStorage.setItem(slot, JSON.stringify({ tab, until: Date.now() + LONGEST_WAIT }));
    onpagehide = () => localStorage.removeItem(slot);
  } catch {}
  return true;
}

// Resolves to the server's answer. One that has `refused` says why nothing was done.
export async function act(name, details) {
  const wellFormed = (_, value) => value?.toWellFormed?.() ?? value;
  const body = JSON.stringify(
    { act: name, name: inBrowser.get("name", ""), ...details },
    wellFormed,
  );
  const form = name !== "search" && withFiles(body);
  const request = form ? { body: form } : { body, headers: { "Content-Type": "application/json" } };
  const stop = new AbortController();
  let timer = setTimeout(() => stop.abort(), form ? SLOW_WORK : PATIENCE);
  let isSlow = Boolean(form);
  try {
    if (isSlow) change({ working: true });
    const response = await fetch(`${here}/act`, { ...request, method: "POST", signal: stop.signal });
    if (response.headers.has("Kunren-Slow")) {
      clearTimeout(timer);
      [timer, isSlow] = [setTimeout(() => stop.abort(), SLOW_WORK), true];
      change({ working: true });
    }
    if (await hasEnded(response)) return { refused: me.ended };
    const isJson = response.headers.get("Content-Type")?.includes("json");
    if (response.status === 413 && !isJson) return { refused: PROXY_LIMIT };
    const answer = await response.json();
    answer.files?.forEach(save);
    return answer;
  } catch {
    return { refused: UNANSWERED, unanswered: true };
  } finally {
    clearTimeout(timer);
    if (isSlow) change({ working: false });
  }
}
