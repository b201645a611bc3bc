// Plotly gets only the tiles of one view, so the page stays quick at any size. The address holds
// the view, as #community-page-vertex, so the browser's Back works.
const element = (id) => document.getElementById(id);
const { communities: c, vertices: v, kinds, hues } = JSON.parse(element("data").textContent);
const TILES = 60;
const parts = c.parent.map(() => []);
c.parent.forEach((parent, at) => at && parts[parent].push(at));

const markup = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const short = (text) => (text.length > 28 ? text.slice(0, 27) + "…" : text);
const number = (value) => value?.toLocaleString("en", { maximumSignificantDigits: 12 }) ?? "none";
const count = (size) => `${number(size)} ${size == 1 ? "vertex" : "vertices"}`;
const names = (at) => (at ? c.leaders[at].map((leader) => short(v.name[leader])) : ["All"]);
const title = (at) => names(at).join(", ") || `community ${c.label[at]}`;
const go = (...view) => (location.hash = view.join("-"));
const view = () => location.hash.slice(1).split("-").map(Number);

const aboutVertex = (at) => [v.name[at], `strength ${number(v.strength[at])}, with ${number(v.inner[at])} inside`];
const aboutCommunity = (at) => [
  `Community ${c.label[at]}: ${title(at)}`,
  count(c.size[at]),
  `weight ${number(c.inside[at])} inside and ${number(c.leaving[at])} leaving`,
  `conductance ${number(c.conductance[at])}`,
  c.kind[at] ? kinds[c.kind[at]] : "neither strong nor weak",
  ...(c.nearest[at] < 0 ? [] : [`nearest to ${title(c.nearest[at])}`]),
];

function draw() {
  let [at, page = 0, found = -1] = view();
  if (!(at in parts)) at = 0;
  const trace = { ids: [], parents: [], labels: [], values: [], hovertext: [] }, colors = [];
  const add = (id, parent, lines, value, about, color) => {
    const row = [id, parent, lines.map(markup).join("<br>"), value, about.map(markup).join("<br>")];
    Object.values(trace).forEach((column, place) => column.push(row[place]));
    colors.push(color);
  };
  for (let up = at; up >= 0; up = c.parent[up])
    add(`${up}`, up ? `${c.parent[up]}` : "", [title(up)], 0, up ? aboutCommunity(up) : ["All"], "#eee");

  const own = parts[at], all = own.length + c.first[at + 1] - c.first[at];
  const end = Math.min(all, (page + 1) * TILES);
  for (let place = page * TILES; place < end; place++) {
    const part = own[place], vertex = c.first[at] + place - own.length;
    if (part) {
      const lines = [...names(part), `n = ${number(c.size[part])}`];
      add(`${part}`, `${at}`, lines, c.size[part], aboutCommunity(part), `#${hues[place % hues.length]}a0`);
    } else {
      const color = vertex == found ? "gold" : c.leaders[at].includes(vertex) ? "#aec7e8" : "#dde7f3";
      const lines = short(v.name[vertex]).split(/(?<=\S{4}[ -])/);
      add(`${at}-${page}-${vertex}`, `${at}`, lines, 1, aboutVertex(vertex), color);
    }
  }
  if (end < all) {
    const rest = own.slice(end).reduce((sum, part) => sum + c.size[part], all - Math.max(end, own.length));
    const area = Math.min(rest, trace.values.reduce((sum, value) => sum + value) / 10);
    add(`${at}-${page + 1}`, `${at}`, [`${number(all - end)} more…`], area, [`${count(rest)}, not to scale`], "#ccc");
  }

  const about = at ? aboutCommunity(at) : [count(c.size[0]) + " in all"];
  element("about").innerText = about.join(" · ") + (found in v.name ? "\n" + aboutVertex(found).join(": ") : "");
  element("up").disabled = !at && !page;
  const style = { type: "treemap", level: `${at}`, sort: false, hoverinfo: "text", textposition: "middle center" };
  const layout = { margin: { t: 26, r: 0, b: 0, l: 0 }, font: { size: 14 }, hoverlabel: { bgcolor: "white" } };
  const config = { responsive: true, displayModeBar: false, typesetMath: false };
  return Plotly.react("map", [{ ...trace, ...style, marker: { colors }, textfont: { color: "#111" } }], layout, config);
}

function showVertex(vertex) {
  const home = c.first.findLastIndex((first) => first <= vertex);
  go(home, Math.floor((parts[home].length + vertex - c.first[home]) / TILES), vertex);
  element("matches").replaceChildren();
}

let lowered;
function suggest() {
  lowered ??= v.name.map((name) => name.toLowerCase());
  const typed = element("find").value, text = typed.toLowerCase(), matches = [];
  if (text) lowered.forEach((name, at) => name.includes(text) && matches.push(at));
  const fit = (at) => (v.name[at] == typed) + (lowered[at] == text) + lowered[at].startsWith(text);
  const best = matches.map((at) => [fit(at), at]).sort((a, b) => b[0] - a[0] || v.strength[b[1]] - v.strength[a[1]]);
  const button = ([, at]) => Object.assign(document.createElement("button"), { textContent: v.name[at], onclick: () => showVertex(at) });
  element("matches").replaceChildren(...(text && !best.length ? ["No such name on this page"] : best.slice(0, 8).map(button)));
}

function goUp() {
  const [at, page] = view();
  go(page ? at : Math.max(c.parent[at], 0));
}

element("find").oninput = suggest;
element("find").onkeydown = (event) => {
  if (event.key == "Enter") element("matches").firstElementChild?.click();
};
element("up").onclick = goUp;
window.onhashchange = draw;
draw().then((map) =>
  map.on("plotly_treemapclick", ({ points: [{ id }] }) => {
    id == `${view()[0]}` ? goUp() : go(id);
    return false; // or plotly would zoom within the old view
  }),
);
