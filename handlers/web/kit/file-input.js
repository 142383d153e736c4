// The input for files. `host.keep` turns those that were chosen into the input's value.

import { h } from "./dom.js";
import { change, host } from "./ui.js";

const UNREADABLE = "ファイルを読めませんでした。選び直してください。";

// An input's files cannot be set, so a new one takes its place.
export function clearFiles(draft, error = "") {
  Object.assign(draft, { value: null, reading: null, error, edition: (draft.edition ?? 0) + 1 });
}

export function fileInput({ element, draft, set, ties }) {
  const clear = (error) => {
    clearFiles(draft, error);
    change();
  };
  const input = h("input", {
    ...ties,
    key: `file-${draft.edition}`,
    type: "file",
    multiple: element.max_files !== 1,
    accept: element.filetypes?.map((type) => `.${type}`).join(","),
    // A browser tells of no change when the same file is chosen again, though it has been edited.
    onclick: ({ target }) => {
      target.value = "";
      set(null);
    },
    onchange: ({ target }) => {
      const refuse = (error) => clear(error.refusal ?? UNREADABLE);
      draft.reading = host.keep([...target.files]).then(set, refuse);
    },
  });
  const remove = h("button", { type: "button", class: "button", onclick: () => clear() }, "外す");
  return h("div", { class: "chosen-file" }, input, draft.value && remove);
}
