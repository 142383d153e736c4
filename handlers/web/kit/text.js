// Slack's three ways to write text: plain_text, mrkdwn and rich_text.

import { h } from "./dom.js";
import { host } from "./ui.js";

// As in Slack, a mark counts only beside a space or ASCII punctuation, not beside Japanese.
const EDGE = String.raw`\s!-/:-@\[-\x60{-~`;
const INLINE = new RegExp(
  String.raw`<([^<>\n]+)>|\x60([^\x60\n]+)\x60|(?<![^${EDGE}])([*_~])(?!\s)(.+?)\3(?![^${EDGE}])`,
  "g",
);
const MARKS = { "*": "strong", _: "em", "~": "s" };
const STYLES = { bold: "strong", italic: "em", strike: "s", code: "code" };
const ESCAPES = { "&amp;": "&", "&lt;": "<", "&gt;": ">" };
const PARAGRAPHS = { rich_text_preformatted: "pre", rich_text_quote: "blockquote" };

const unescaped = (source) => source.replace(/&(amp|lt|gt);/g, (escape) => ESCAPES[escape]);

const prose = (source) => host.words(unescaped(source));

export const text = (object) =>
  object.type === "mrkdwn" ? mrkdwn(object.text) : host.words(object.text);

export function mrkdwn(source) {
  return source
    .split(/\n?```\n?([^]+?)\n?```\n?/)
    .map((part, index) => (index % 2 ? h("pre", null, unescaped(part)) : quotes(part)));
}

function quotes(source) {
  return source.split(/((?:^(?:>|&gt;).*\n?)+)/m).map((part, index) => {
    if (index % 2 === 0) return inline(part);
    return h("blockquote", null, inline(part.replace(/^(>|&gt;) ?/gm, "")));
  });
}

function inline(source) {
  const parts = [];
  let done = 0;
  for (const match of source.matchAll(INLINE)) {
    const [whole, target, code, mark, marked] = match;
    parts.push(prose(source.slice(done, match.index)));
    if (target) parts.push(reference(target));
    else if (code) parts.push(h("code", null, unescaped(code)));
    else parts.push(h(MARKS[mark], null, inline(marked)));
    done = match.index + whole.length;
  }
  return [...parts, prose(source.slice(done))];
}

function reference(source) {
  const [target, label] = unescaped(source).split("|");
  if (target.startsWith("@")) return host.mention(target.slice(1));
  if (target.startsWith("#")) return host.channel(target.slice(1));
  if (target.startsWith("!")) return h("span", { class: "mention me" }, `@${target.slice(1)}`);
  if (!/^https?:\/\//.test(target)) return `<${unescaped(source)}>`;
  return h("a", { href: target, target: "_blank", rel: "noreferrer" }, label ?? target);
}

export function richText(part) {
  if (part.type !== "rich_text_list") {
    return h(PARAGRAPHS[part.type] ?? "div", null, part.elements.map(span));
  }
  const items = part.elements.map((item) => h("li", null, richText(item)));
  return h(part.style === "ordered" ? "ol" : "ul", null, items);
}

function span({ text: words, user_id: user, channel_id: channel, style = {} }) {
  const content = words ?? (user ? host.mention(user) : host.channel(channel));
  const tags = Object.keys(STYLES).filter((name) => style[name]);
  return tags.reduce((inner, name) => h(STYLES[name], null, inner), content);
}
