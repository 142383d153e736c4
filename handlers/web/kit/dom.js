// Describe the page with h(), and patch() changes only what differs. Elements that stay are never
// rebuilt, so focus, scrolling and a click in progress survive. Strings become only text nodes.

const described = new WeakMap();

export const h = (tag, props, ...children) => ({ tag, props: props ?? {}, children });

export function patch(parent, children) {
  const wanted = keyed(children, "");
  const existing = new Map();
  for (const node of [...parent.childNodes]) {
    const key = described.get(node)?.key;
    if (wanted.has(key)) existing.set(key, node);
    else node.remove();
  }
  let cursor = parent.firstChild;
  for (const [key, child] of wanted) {
    const node = existing.get(key) ?? (child.tag ? document.createElement(child.tag) : new Text());
    if (node === cursor) cursor = cursor.nextSibling;
    else parent.insertBefore(node, cursor);
    if (child === described.get(node)?.child) continue; // a description that was kept is unchanged
    if (child.tag) update(node, child);
    else node.data = child;
    described.set(node, { key, child });
    if (!existing.has(key)) child.props?.mounted?.(node);
  }
}

// A child without a key is known by its place. Absent ones keep theirs, so siblings do not shift.
function keyed(children, path, found = new Map()) {
  children.forEach((child, index) => {
    const place = `${path}.${index}`;
    if (Array.isArray(child)) keyed(child, place, found);
    else if (child || child === 0) found.set(`${child.tag}:${child.props?.key ?? place}`, child);
  });
  return found;
}

function update(node, { props, children }) {
  const before = described.get(node)?.child.props ?? {};
  patch(node, children);
  for (const name of Object.keys({ ...before, ...props })) {
    const value = props[name];
    if (name === "key" || name === "mounted") continue;
    if (name.startsWith("on") || name === "value" || name === "checked") {
      const choosing = name === "value" && value === before[name] && node.matches("select:focus");
      if (node[name] !== value && !choosing) node[name] = value;
    } else if (value !== before[name]) {
      if (value === false || value == null) node.removeAttribute(name);
      else node.setAttribute(name, value === true ? "" : value);
    }
  }
}
