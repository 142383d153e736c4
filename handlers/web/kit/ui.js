// What the kit shares with the page that uses it: the state, the redraw, and the page's own ways.

export const store = { notice: "", question: null, busy: new Set() };

// A page replaces those that it does otherwise.
export const host = {
  draw: () => {},
  words: (string) => string,
  plain: (string) => string, // for where there can be nothing but text
  mention: (id) => `@${id}`,
  channel: (id) => `#${id}`,
  users: () => [],
  keep: (files) => Promise.all(files.map(encoded)),
  numberType: "number",
};

function encoded(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, content: reader.result.split(",")[1] ?? "" });
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });
}

export function change(changes = {}) {
  Object.assign(store, changes);
  host.draw();
}

// Marks `key` as busy while the work runs, and ignores a second press meanwhile.
export async function once(key, work) {
  if (store.busy.has(key)) return;
  store.busy.add(key);
  change({ notice: "" });
  try {
    await work();
  } finally {
    store.busy.delete(key);
    change();
  }
}

export function confirmed(confirm) {
  if (!confirm) return true;
  return new Promise((resolve) => {
    const answer = (yes) => {
      change({ question: null });
      resolve(yes);
    };
    change({ question: { ...confirm, answer } });
  });
}
