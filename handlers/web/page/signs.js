// Slack draws emoji itself, but an office's browser may have no font for them. Those that carry
// a meaning become shapes, and those that only decorate are left out.

import { h } from "./dom.js";

const SHAPES = {
  "✅": ["good", "✓"],
  "⚠": ["warning", "!"],
  "🔧": ["warning", "!"],
  "🚩": ["warning", "!"],
  "🚨": ["stop", "!"],
  "⛔": ["stop", "×"],
  "🚫": ["stop", "×"],
  "❌": ["stop", "×"],
  "➖": ["plain", "−"],
  "⬜": ["box", ""],
  "🟩": ["box good", ""],
  "☑": ["box good", "✓"],
  "⚪": ["level-1", ""],
  "🟡": ["level-2", ""],
  "🔴": ["level-3", ""],
  "🟣": ["level-4", ""],
  "⚫": ["level-5", ""],
};
const DECORATIONS = "↩⏳⏸⏹▶✏🏁🏃👤💬📅📋📖📝📢📨📵🔄🔒🕒🙋";
const SIGN = new RegExp(`([${Object.keys(SHAPES).join("")}${DECORATIONS}])\\uFE0F? ?`, "u");

export const plain = (string) => string.replace(new RegExp(SIGN, "gu"), "");

export const words = (string) =>
  string.split(SIGN).map((part, index) => (index % 2 ? shape(part) : part));

function shape(sign) {
  const [kind, letter] = SHAPES[sign] ?? [];
  return kind && h("span", { class: `sign ${kind}`, "data-letter": letter, "aria-hidden": "true" });
}
