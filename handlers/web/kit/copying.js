// A text that is meant to be pasted elsewhere, with its button.

import { h } from "./dom.js";
import { change, store } from "./ui.js";

const BY_HAND = "コピーできませんでした。選ばれた文を、Ctrl+C や長押しでコピーしてください。";

export function copyable(content, text) {
  const onclick = async (event) => {
    const box = event.target.closest(".block").querySelector("pre");
    change({ copied: { text, worked: await copy(text, box) } });
  };
  const { copied } = store;
  const status = copied?.text === text && (copied.worked ? "コピーしました。" : BY_HAND);
  return [
    content,
    h(
      "div",
      { class: "copy" },
      h("button", { type: "button", class: "button", onclick }, "コピー"),
      h("span", { class: "hint", role: "status" }, status),
    ),
  ];
}

// Over plain HTTP, as on a closed network, a browser has no navigator.clipboard.
async function copy(text, box) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    getSelection().selectAllChildren(box);
    return document.execCommand("copy");
  }
}
