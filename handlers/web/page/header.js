// The top of either page: whose it is, how the drill stands, and the person's own settings.

import { timeLeft } from "./cards.js";
import { setWall, tasks } from "./coordinator.js";
import { h } from "./dom.js";
import { CLOCK, lasting, unread } from "./notices.js";
import { isSilenced, setSound, wantsSound } from "./signals.js";
import { inBrowser, me, now } from "./state.js";
import { store } from "./ui.js";

const OFFLINE =
  "オフラインです。サーバーにつながらないため、表示は古いままです。つながると、自動で戻ります。";
const STRIPS = {
  aborted: ["stop", "訓練中止です。以降の入力は要りません。"],
  paused: ["", "一時停止中です。再開まで、カードも期限も進みません。"],
};

export const banner = () =>
  h(
    "p",
    { class: "banner" },
    h("strong", null, "訓練"),
    "これは訓練です。実際の災害情報ではありません。",
  );

export function header() {
  const { name, label, next, pace } = store.parts.state;
  const coming = me.coordinates && name === "running" ? store.parts.next.text : next;
  return h(
    "header",
    { class: "top" },
    banner(),
    h(
      "div",
      { class: "bar" },
      h(
        "div",
        { class: "who" },
        h("h1", null, me.holder, me.coordinates && " 進行役"),
        h("p", null, me.drill),
      ),
      h(
        "p",
        { class: "clock" },
        h("strong", { class: `state ${name}` }, label),
        pace && h("span", null, "実時刻"),
        h("time", null, CLOCK.format(now())),
        [coming, pace && `カードの${pace}`].map((text) => text && h("span", null, text)),
      ),
      h(
        "div",
        { class: "settings" },
        !store.wall && [nameInput(), soundInput()],
        me.coordinates && wallButton(),
      ),
    ),
  );
}

// These stay in sight, however far the page has been scrolled.
export function strips(toDo) {
  const [kind, text] = STRIPS[store.parts?.state?.name] ?? [];
  const real = store.wall && lasting().some(({ weight }) => weight === "real");
  const fresh = store.parts && !store.wall && unread().length;
  const requests = store.wall && tasks().length;
  return h(
    "aside",
    { class: "strips", "aria-label": "いまの状態" },
    h("div", { role: "alert" }, store.offline && h("p", { class: "strip bad" }, OFFLINE)),
    real &&
      h("p", { class: "strip stop" }, "実際の防災気象情報が届いています（訓練ではありません）。"),
    text && h("p", { class: `strip ${kind}` }, text),
    requests > 0 &&
      h("p", { class: "strip" }, `進行役の対応を待っているものが${requests}件あります。`),
    fresh > 0 &&
      h(
        "p",
        { class: "strip summary" },
        h("a", { href: "#", onclick: toNews }, `新しいお知らせ ${fresh}件`),
      ),
    !me.coordinates && toDo.length > 0 && summary(toDo),
  );
}

function summary(steps) {
  const late = steps.filter(({ standing }) => standing === "overdue").length;
  const [soonest] = steps
    .filter((step) => step.deadline > now())
    .sort((a, b) => a.deadline - b.deadline);
  const count = `未報告 ${steps.length}件${late ? `（期限超過 ${late}件）` : ""}`;
  return h(
    "p",
    { class: "strip summary" },
    h("span", { role: "status" }, h("a", { href: "#", onclick: toFirstStep }, count)),
    soonest && h("span", null, `項番${soonest.number} `, timeLeft(soonest)),
  );
}

function toFirstStep(event) {
  event.preventDefault();
  document.querySelector(".due :is(.open, .overdue) button").focus();
}

function toNews(event) {
  event.preventDefault();
  document.querySelector(".fresh").focus();
}

export function nameInput() {
  const oninput = (event) => inBrowser.set("name", event.target.value);
  const value = inBrowser.get("name", "");
  const input = { type: "text", placeholder: "記録用（任意）", maxlength: me.longestName };
  return h("label", null, "お名前", h("input", { ...input, autocomplete: "off", value, oninput }));
}

function soundInput() {
  const onchange = (event) => setSound(event.target.checked);
  const label = isSilenced() ? "音で知らせる（画面を一度押すと鳴ります）" : "音で知らせる";
  return h("label", null, h("input", { type: "checkbox", checked: wantsSound(), onchange }), label);
}

function wallButton() {
  const onclick = () => setWall(!store.wall);
  return h(
    "button",
    { type: "button", class: "button", onclick },
    store.wall ? "操作に戻る" : "壁面表示",
  );
}
