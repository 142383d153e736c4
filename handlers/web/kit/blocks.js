// Block Kit, drawn on a surface.

import { CONTROLS } from "./controls.js";
import { copyable } from "./copying.js";
import { h } from "./dom.js";
import { nameOf, pressKey } from "./drafts.js";
import { richText, text } from "./text.js";
import { change, store } from "./ui.js";

const SHORT = 12; // characters that fit under a figure

const words = (object) => h("div", { class: "words" }, text(object));

const BLOCKS = {
  header: (block) => h("h3", null, text(block.text)),
  divider: () => h("hr"),
  context: (block) => block.elements.map(words),
  rich_text: richBlock,
  actions: (block, surface) => block.elements.map((element) => action(block, element, surface)),
  section: (block, surface) => [
    h(
      "div",
      { class: "section-body" },
      block.text && words(block.text),
      block.fields && h("div", { class: "fields" }, block.fields.map(words)),
    ),
    block.accessory && action(block, block.accessory, surface),
  ],
  input,
};

export function blocks(list, surface) {
  return list.map((block) =>
    h(
      "div",
      { key: block.block_id, class: `block ${block.type}`, "data-block-id": block.block_id },
      BLOCKS[block.type](block, surface),
    ),
  );
}

function richBlock({ elements }) {
  const content = h("div", { class: "words" }, elements.map(richText));
  if (elements.length !== 1 || elements[0].type !== "rich_text_preformatted") return content;
  return copyable(content, elements[0].elements.map((span) => span.text).join(""));
}

function action(block, element, surface) {
  const common = { key: element.action_id, "data-action-id": element.action_id };
  if (element.type !== "button") {
    const ties = { "aria-label": element.placeholder?.text ?? "選択" };
    return h("div", common, control(block, element, surface, ties));
  }
  const onclick = (event) => {
    // The second click of a double one would land on whatever has taken the button's place.
    if (event.detail > 1) return;
    if (/^https?:\/\//.test(element.url)) window.open(element.url, "_blank", "noreferrer");
    surface.press(block, element);
  };
  const attributes = {
    ...common,
    type: "button",
    class: `button ${element.style ?? ""}`,
    "aria-label": element.accessibility_label,
    "aria-busy": String(store.busy.has(pressKey(surface, block, element))),
    onclick,
  };
  return h("button", attributes, text(element.text));
}

function input(block, surface) {
  const { element } = block;
  const hint = block.hint?.text;
  const id = idOf(block, element, surface);
  const { error } = surface.draft(block.block_id, element);
  const ties = {
    "aria-labelledby": `${id}-label`,
    "aria-describedby": `${id}-error ${id}-hint`,
    "aria-invalid": String(Boolean(error)),
    required: !block.optional,
    "data-focus": element.focus_on_load,
  };
  return [
    h(
      "div",
      { class: "caption" },
      h("label", { id: `${id}-label`, for: id }, text(block.label)),
      block.optional && h("span", null, "（任意）"),
    ),
    control(block, element, surface, ties),
    error && h("p", { id: `${id}-error`, class: "error", role: "alert" }, error),
    hint &&
      h(
        "p",
        { id: `${id}-hint`, class: hint.length > SHORT ? "hint long" : "hint" },
        text(block.hint),
      ),
  ];
}

function idOf(block, element, surface) {
  return encodeURIComponent(`${surface.id}-${nameOf(block, element)}`);
}

function control(block, element, surface, ties) {
  const name = nameOf(block, element);
  const draft = surface.draft(name, element);
  forgetWithdrawn(draft, element);
  const type = (value, unreadable = false) => {
    Object.assign(draft, { value, unreadable, error: "" });
    change();
  };
  const set = (value) => {
    type(value);
    if (block.type !== "input" || block.dispatch_action) surface.press(block, element, value);
  };
  const id = idOf(block, element, surface);
  const draw = CONTROLS[element.type];
  return draw({ element, draft, type, set, surface, name, ties: { ...ties, id } });
}

// An update may take away an option that had been chosen.
function forgetWithdrawn(draft, element) {
  const options = element.options ?? element.option_groups?.flatMap((group) => group.options);
  if (!options) return;
  const offered = (value) => options.some((option) => option.value === value);
  if (Array.isArray(draft.value)) draft.value = draft.value.filter(offered);
  else if (!offered(draft.value)) draft.value = null;
}
