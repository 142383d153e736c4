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
  "ℹ": ["plain", "i"],
  "➖": ["plain", "−"],
  "⬜": ["ring", ""],
  "🟩": ["good", ""],
  "☑": ["good", "✓"],
  "⚪": ["level-1", ""],
  "🟡": ["level-2", ""],
  "🔴": ["level-3", ""],
  "🟣": ["level-4", ""],
  "⚫": ["level-5", ""],
};
const DECORATIONS = "⏳⏸⏹✏🏁🏃👤💬📅📋📖📝📢📨📵🔄🔒🕒🙋";
// Only where kunren puts one, as a word of its own before a phrase. Within a sentence it is a user's.
const SIGN = new RegExp(
  `(?<![^\\s】])([${Object.keys(SHAPES).join("")}${DECORATIONS}])\\uFE0F? `,
  "u",
);
// Japanese fonts have these as letters.
const asLetters = (string) => string.replace(/([▶↩])\uFE0F/g, "$1\uFE0E");

export const plain = (string) => string.replace(new RegExp(SIGN, "gu"), "");

export const words = (string) =>
  asLetters(string)
    .split(SIGN)
    .map((part, index) => (index % 2 ? shape(part) : part));

function shape(sign) {
  const [kind, letter] = SHAPES[sign] ?? [];
  return kind && h("span", { class: `sign ${kind}`, "data-letter": letter, "aria-hidden": "true" });
}
