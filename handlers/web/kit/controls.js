// One function for each kind of input. Each is given the element, its draft, `type` and `set` for an
// unfinished and a finished value, and the attributes that tie it to its label, hint and error.

import { h } from "./dom.js";
import { fileInput } from "./file-input.js";
import { text } from "./text.js";
import { change, host } from "./ui.js";

function box(attributes) {
  return ({ element, draft, type, set, ties }) =>
    h(element.multiline ? "textarea" : "input", {
      ...(element.multiline ? { rows: 4 } : attributes),
      ...ties,
      autocomplete: "off",
      placeholder: element.placeholder?.text,
      value: draft.value ?? "",
      // A browser passes a mistyped figure or date off as a blank, and says so only here.
      oninput: ({ target }) => type(target.value, target.validity.badInput),
      onchange: ({ target }) =>
        element.type.endsWith("picker") && !target.validity.badInput && set(target.value),
    });
}

function figure(control) {
  const { min_value: min, max_value: max } = control.element;
  const limits = host.numberType === "number" && { min, max };
  const inputmode = min < 0 ? null : "decimal"; // a phone's pad of digits has no minus
  // Scrolling the form must not turn the figure.
  const onwheel = (event) => event.target.blur();
  return box({ type: host.numberType, ...limits, inputmode, class: "short figure", onwheel })(
    control,
  );
}

function ticks(type) {
  return ({ element, draft, set, ties: { required, ...ties } }) => {
    const chosen = [draft.value ?? []].flat();
    const toggle = (value, on) =>
      element.options
        .map((option) => option.value)
        .filter((other) => (other === value ? on : chosen.includes(other)));
    const tick = ({ value, text: label, description }) =>
      h(
        "label",
        { key: value, class: "tick" },
        h("input", {
          type,
          name: ties.id,
          required: required && type === "radio",
          checked: chosen.includes(value),
          onchange: (event) => set(type === "radio" ? value : toggle(value, event.target.checked)),
        }),
        h("span", null, text(label), description && h("small", null, text(description))),
      );
    const role = type === "radio" ? "radiogroup" : "group";
    return h("div", { ...ties, role, class: "ticks", tabindex: -1 }, element.options.map(tick));
  };
}

function menu({ element, ties }, value, choose, hidden = []) {
  const items = (options) =>
    options
      .filter((option) => !hidden.includes(option.value))
      .map((option) =>
        h("option", { key: option.value, value: option.value }, host.plain(option.text.text)),
      );
  return h(
    "select",
    { ...ties, value: value ?? "", onchange: (event) => choose(event.target.value || null) },
    h("option", { value: "" }, element.placeholder?.text ?? "選択してください"),
    items(element.options ?? []),
    element.option_groups?.map((group) =>
      h("optgroup", { label: group.label.text }, items(group.options)),
    ),
  );
}

const staticSelect = (control) => menu(control, control.draft.value, control.set);

function usersSelect(control) {
  const options = host.users().map(([value, name]) => ({ value, text: { text: name } }));
  return staticSelect({ ...control, element: { ...control.element, options } });
}

function chips(values, labelOf, set) {
  const chip = (value) => {
    const onclick = () => set(values.filter((other) => other !== value));
    const remove = { type: "button", "aria-label": `${labelOf(value)}を外す`, onclick };
    return h("li", { key: value }, labelOf(value), h("button", remove, "×"));
  };
  return values.length > 0 && h("ul", { class: "chips" }, values.map(chip));
}

// The input beside the chips is empty even when they are not.
const untilChosen = (ties, chosen) => ({ ...ties, required: ties.required && !chosen.length });

function multiSelect(control) {
  const { element, draft, set } = control;
  const options = element.options ?? element.option_groups.flatMap((group) => group.options);
  const chosen = draft.value ?? [];
  const labelOf = (value) => options.find((option) => option.value === value).text.text;
  const add = (value) => value && set([...chosen, value]);
  const ties = untilChosen(control.ties, chosen);
  return [chips(chosen, labelOf, set), menu({ element, ties }, "", add, chosen)];
}

function externalSelect({ element, draft, set, ties, surface, name }) {
  const several = element.type.startsWith("multi");
  const chosen = [draft.value ?? []].flat();
  const keep = (values) => set(several ? values : (values.at(-1) ?? null));
  const initial = [element.initial_options ?? element.initial_option ?? []].flat();
  const known = [
    ...(draft.picked ?? []),
    ...initial.map((option) => ({ value: option.value, label: option.text.text })),
  ];
  const labelOf = (value) => known.find((option) => option.value === value)?.label ?? value;
  const search = async ({ target: { value: query } }) => {
    draft.query = query;
    const enough = query.length >= (element.min_query_length ?? 3);
    const answer = enough ? await surface.suggest(name, query) : null;
    if (draft.query === query) draft.found = answer?.options;
    change();
  };
  const pick = (option) => {
    document.getElementById(ties.id).focus();
    Object.assign(draft, { picked: [...(draft.picked ?? []), option], query: "", found: null });
    keep([...chosen, option.value]);
  };
  const result = (option) => {
    const attributes = { key: option.value, type: "button", role: "option" };
    return h("button", { ...attributes, onclick: () => pick(option) }, option.label);
  };
  const found = draft.found?.filter((option) => !chosen.includes(option.value));
  const exact = found?.find(({ value, label }) => [value, label].includes(draft.query?.trim()));
  const mounted = (node) => node.scrollIntoView({ block: "nearest" });
  const list = { class: "found", role: "listbox", "aria-label": "候補", mounted, onkeydown: step };
  return [
    chips(chosen, labelOf, keep),
    h("input", {
      ...untilChosen(ties, chosen),
      type: "search",
      autocomplete: "off",
      disabled: !surface.suggest,
      placeholder: element.placeholder?.text ?? "入力して検索",
      value: draft.query ?? "",
      oninput: search,
      onclick: search,
      onkeydown: (event) => {
        // Here these keys belong to the search: they neither send nor close the form.
        if (event.isComposing) return;
        if (event.key === "Enter") event.preventDefault();
        if (event.key === "Enter" && exact) pick(exact);
        if (event.key === "ArrowDown") event.target.parentNode.querySelector(".found *")?.focus();
        if (event.key === "Escape") event.stopPropagation();
      },
    }),
    found?.length === 0 && h("p", { class: "hint", role: "status" }, "該当するものがありません。"),
    found?.length > 0 && h("div", list, found.map(result)),
  ];
}

function step(event) {
  const next = { ArrowDown: "nextElementSibling", ArrowUp: "previousElementSibling" }[event.key];
  if (!next) return;
  event.preventDefault();
  event.target[next]?.focus();
}

export const CONTROLS = {
  plain_text_input: box({ type: "text" }),
  number_input: figure,
  // Not type="time", which shows AM and PM on some machines.
  timepicker: box({ type: "text", class: "short" }),
  datepicker: box({ type: "date", class: "short" }),
  checkboxes: ticks("checkbox"),
  radio_buttons: ticks("radio"),
  static_select: staticSelect,
  users_select: usersSelect,
  multi_static_select: multiSelect,
  external_select: externalSelect,
  multi_external_select: externalSelect,
  file_input: fileInput,
};
