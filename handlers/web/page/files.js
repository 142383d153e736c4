// Files that were chosen in a form, and files that come back. The server keeps none, so the page
// holds each for as long as a modal is open, and sends it with every act that names it.

const MOST_MB = 20; // as the server has it

const held = new Map();

export const randomId = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

// A copy, since a browser cannot read the file again once Excel has saved it.
export async function keep([file]) {
  if (!file) return null;
  if (file.size > MOST_MB * 1e6) {
    throw {
      refusal: `${file.name} は上限の ${MOST_MB} MB を超えています。不要な部分を削ってください。`,
    };
  }
  const id = randomId();
  held.set(id, new File([await file.arrayBuffer()], file.name));
  return { id, name: file.name };
}

export const forgetFiles = () => held.clear();

// Null for an act that names no file.
export function withFiles(act) {
  const named = [...held].filter(([id]) => act.includes(id));
  if (!named.length) return null;
  const form = new FormData();
  form.append("act", act);
  for (const [id, file] of named) form.append(id, file);
  return form;
}

export function save({ name, content }) {
  const letters = atob(content);
  const bytes = new Uint8Array(letters.length).map((_, index) => letters.charCodeAt(index));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}
