// Numbers, names and lists as elements. Users' text only ever becomes text nodes.

const FIRST_ROWS = 20;
const MORE_ROWS = 100;
const byId = (id) => document.getElementById(id);

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null) node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter((child) => child !== null));
  return node;
}

const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS(byId("map").namespaceURI, tag), attributes, children);
const quiet = (...children) => html("p", { class: "quiet" }, children);
const joined = (nodes, separator) => nodes.flatMap((node, place) => (place ? [separator, node] : [node]));

/** Isolated, so that a name that runs from right to left does not reorder its line. */
const isolated = (text) => html("bdi", {}, text);

/** With "≈" wherever digits are dropped. */
function number(value) {
  if (value === null || !Number.isFinite(value)) return "–";
  const shown = Number(value < 1 ? value.toPrecision(3) : value.toFixed(2));
  const isPlain = shown === 0 || (shown >= 1e-4 && shown < 1e15);
  const text = isPlain ? shown.toLocaleString("en", { maximumFractionDigits: 7 }) : shown.toExponential(2);
  return Number(text.replaceAll(",", "")) === value ? text : `≈${text}`;
}

const counted = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;
const vertexCount = (count) => counted(count, "vertex", "vertices");
const communityCount = (count) => counted(count, "community", "communities");

/** Tinted as in the pictures, so that dark text can be read on it. */
function colorOf(community) {
  const bytes = hues[communities.hue[community]].match(/../g).map((byte) => parseInt(byte, 16));
  return `rgb(${bytes.map((byte) => Math.round(76 + 0.7 * byte)).join(" ")})`;
}

function communityName(community) {
  const swatch = html("span", { class: "swatch", style: `background: ${colorOf(community)}` });
  return [swatch, "Community ", isolated(communities.label[community])];
}

const leaderNames = (community) => joined(leadersOf(community).map((v) => isolated(vertices.name[v])), ", ");

function communityLink(community) {
  const leaders = leaderNames(community);
  return html("a", { href: addressOf(community) }, communityName(community), leaders.length ? [": ", leaders] : null);
}

/** It opens within `community`, if the vertex is a member of that. */
function vertexLink(vertex, community = homes[vertex]) {
  const within = pathTo(homes[vertex]).includes(community) ? community : homes[vertex];
  return html("a", { href: addressOf(within, vertex), "data-vertex": vertex }, isolated(vertices.name[vertex]));
}

function facts(pairs) {
  const entries = pairs.map(([term, value]) => html("div", {}, html("dt", {}, term), html("dd", {}, value)));
  return html("dl", { class: "facts" }, entries);
}

/** A heading, and a list that grows on request. It says so if `total` is more than the page holds. */
function section({ id, title, note = null, items, row, total = items.length, kind = "rows" }) {
  if (!total) return null;
  const list = html("ul", { class: kind });
  const more = html("button", { type: "button" });
  const extend = (count) => {
    const rows = items.slice(list.children.length, list.children.length + count).map((item) => html("li", {}, row(item)));
    list.append(...rows);
    const rest = items.length - list.children.length;
    more.textContent = `Show ${number(Math.min(rest, MORE_ROWS))} more` + (rest > MORE_ROWS ? ` of ${number(rest)}` : "");
    more.hidden = !rest;
    return rows;
  };
  extend(items.length > FIRST_ROWS + 10 ? FIRST_ROWS : items.length);
  more.addEventListener("click", () => extend(MORE_ROWS)[0].querySelector("a").focus());
  const omitted = `To stay small, this page holds ${number(items.length)} of these ${number(total)}.`;
  return html(
    "section",
    { id },
    html("h3", {}, `${title} (${number(total)})`),
    note && quiet(note),
    items.length < total ? html("p", { class: "quiet omitted" }, omitted) : null,
    list,
    more,
  );
}
