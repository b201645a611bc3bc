// The map: a disc for each community and a line for each heavy link. It is laid out in pixels, for
// the width at hand, so that no text is ever scaled down.

const AREA_PER_DISC = 7000; // square pixels
const MOST_DISCS = 50;
const LEAST_RADIUS = 13; // a finger needs that
const LINE_HEIGHT = 14;
const LONG_NAME = 130; // pixels; longer names are shortened
const BENDS = [0, 0.15, -0.15, 0.3, -0.3, 0.45, -0.45, 0.6, -0.6]; // as shares of a line's length
const MARGIN = 22;
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = "12px system-ui, sans-serif";
const widthOf = (text) => ruler.measureText(text).width;

/** It loses its middle, since long names often share their beginning. No character is cut in two. */
function shortened(text, width) {
  if (widthOf(text) <= width) return text;
  const characters = Intl.Segmenter ? Array.from(new Intl.Segmenter().segment(text), (each) => each.segment) : [...text];
  for (let kept = Math.min(characters.length - 1, 40); kept > 1; kept--) {
    const tail = Math.floor(0.45 * kept);
    const short = `${characters.slice(0, kept - tail).join("")}…${characters.slice(characters.length - tail).join("")}`;
    if (widthOf(short) <= width) return short;
  }
  return "…";
}

/** In order, each disc takes the free place that is nearest to the middle and to those it is linked with. */
function pack(discs, lines, gap, aspect) {
  discs.forEach((disc, count) => {
    const placed = discs.slice(0, count);
    const pulls = lines.filter((line) => line.later === disc).map((line) => [line.earlier, line.share ** 2]);
    const pull = pulls.reduce((sum, [, weight]) => sum + weight, 0) || 1;
    let best = count ? null : { x: 0, y: 0 };
    for (const beside of placed) {
      for (let step = 0; step < 24; step++) {
        const distance = beside.radius + disc.radius + gap;
        const x = beside.x + distance * Math.cos((step * Math.PI) / 12);
        const y = beside.y + distance * Math.sin((step * Math.PI) / 12);
        let cost = 2 * (Math.abs(x) ** 4 / aspect ** 2 + Math.abs(y) ** 4 * aspect ** 2) ** 0.25;
        for (const [other, weight] of pulls) cost += (Math.hypot(x - other.x, y - other.y) * weight) / pull;
        if (best && cost >= best.cost) continue;
        const isFree = placed.every((other) => Math.hypot(x - other.x, y - other.y) > other.radius + disc.radius + gap - 0.1);
        if (isFree) best = { x, y, cost };
      }
    }
    [disc.x, disc.y] = [best.x, best.y];
  });
}

/** The discs shrink until they fit, and are then spread over the room. Returns the height that they need. */
function arrange(discs, lines, width, height) {
  const size = discs.reduce((sum, disc) => sum + communities.size[disc.community], 0);
  const extent = (axis) => [
    Math.min(...discs.map((disc) => disc[axis] - disc.radius)),
    Math.max(...discs.map((disc) => disc[axis] + disc.radius)),
  ];
  const spanOf = (axis) => extent(axis)[1] - extent(axis)[0];
  for (let scale = Math.sqrt((0.11 * width * height) / size), gap = 26; ; scale *= 0.9, gap *= 0.93) {
    for (const disc of discs) {
      disc.radius = Math.max(LEAST_RADIUS, Math.min(90, scale * Math.sqrt(communities.size[disc.community])));
    }
    pack(discs, lines, gap, width / height);
    if (gap < 4 || (spanOf("x") <= width - 2 * MARGIN && spanOf("y") <= height - 2 * MARGIN)) break;
  }
  for (const [axis, room] of [["x", width], ["y", height]]) {
    const stretch = Math.min((room - 2 * MARGIN) / spanOf(axis), 1.5);
    for (const disc of discs) disc[axis] *= stretch;
  }
  const [[left], [top], across, down] = [extent("x"), extent("y"), spanOf("x"), spanOf("y")];
  for (const disc of discs) {
    disc.x += (width - across) / 2 - left;
    disc.y += MARGIN - top;
  }
  return down + 2 * MARGIN;
}

/** Straight, or bent to pass fewer discs: behind a disc, a line looks like two links of that disc. */
function route(from, to, discs) {
  const others = discs.filter((disc) => disc !== from && disc !== to);
  const controlAt = (bend) => [(from.x + to.x) / 2 - bend * (to.y - from.y), (from.y + to.y) / 2 + bend * (to.x - from.x)];
  const crossings = BENDS.map(controlAt).map(([x, y]) => {
    const along = (t, start, control, end) => (1 - t) ** 2 * start + 2 * t * (1 - t) * control + t ** 2 * end;
    const points = range(1, 16).map((step) => [along(step / 16, from.x, x, to.x), along(step / 16, from.y, y, to.y)]);
    return others.filter((disc) => points.some(([px, py]) => Math.hypot(px - disc.x, py - disc.y) < disc.radius + 3)).length;
  });
  // A bend that avoids only some of the discs would just add to the tangle.
  const bend = BENDS[Math.max(crossings.indexOf(0), 0)];
  return `M ${from.x} ${from.y} Q ${controlAt(bend).join(" ")} ${to.x} ${to.y}`;
}

const mapText = (x, y, kind, words) => svg("text", { x, y: y + 4, class: kind }, words);
const overlap = (one, other) => one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
const boxAround = (x, y, width, height) => ({ left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 });

/** Its label, and the names of as many leaders as fit. */
function linesWithin({ community, radius }) {
  const room = Math.max(Math.floor((1.3 * radius) / LINE_HEIGHT) - 1, radius > 18 ? 1 : 0);
  const lines = [shortened(communities.label[community], 1.8 * radius)];
  for (const leader of leadersOf(community).slice(0, room)) {
    const width = (lines.length > 1 ? 1.6 : 1.85) * radius;
    const name = width > LONG_NAME - 30 ? shortened(vertices.name[leader], width) : vertices.name[leader];
    if (widthOf(name) > width) break;
    lines.push(name);
  }
  return lines;
}

/** The first leader's name, below or above the disc, unless it would cover a disc or a box that is taken. */
function nameBeside({ community, x, y, radius }, discs, taken, mapWidth) {
  const [leader] = leadersOf(community);
  if (leader === undefined) return null;
  const name = shortened(vertices.name[leader], LONG_NAME);
  const width = widthOf(name) + 4;
  const middle = Math.min(Math.max(x, width / 2), mapWidth - width / 2);
  for (const level of [y + radius + 8, y - radius - 8]) {
    const box = boxAround(middle, level, width, LINE_HEIGHT);
    const distanceTo = (disc) =>
      Math.hypot(Math.max(box.left - disc.x, 0, disc.x - box.right), Math.max(box.top - disc.y, 0, disc.y - box.bottom));
    if (taken.some((other) => overlap(box, other)) || discs.some((disc) => distanceTo(disc) < disc.radius - 4)) continue;
    taken.push(box);
    return mapText(middle, level, "beside", name);
  }
  return null;
}

function captions(discs, mapWidth) {
  const within = discs.map(linesWithin);
  const taken = discs.map(({ x, y }, at) => boxAround(x, y, Math.max(...within[at].map(widthOf)), within[at].length * LINE_HEIGHT));
  return discs.map((disc, at) => {
    const top = disc.y - ((within[at].length - 1) * LINE_HEIGHT) / 2;
    const texts = within[at].map((words, line) => mapText(disc.x, top + line * LINE_HEIGHT, line ? "within" : "within label", words));
    return [texts, texts.length > 1 ? null : nameBeside(disc, discs, taken, mapWidth)];
  });
}

/** A community's parts, or if it has none, itself among its siblings. */
function drawMap(chosen) {
  const parent = chosen === ALL || partsOf(chosen).length ? chosen : communities.parent[chosen];
  byId("figure").hidden = !partsOf(parent).length;
  if (byId("figure").hidden) return;
  const width = byId("figure").clientWidth;
  const height = Math.max(Math.min(1.1 * width, innerHeight - 190), 300);
  const shown = partsOf(parent).slice(0, Math.min(MOST_DISCS, Math.max(Math.floor((width * height) / AREA_PER_DISC), 4)));
  const largest = shown.length;
  if (chosen !== parent && !shown.includes(chosen)) shown.push(chosen);
  const discs = new Map(shown.map((community) => [community, { community }]));
  const between = linksWhere((one, other) => discs.has(one) && discs.has(other));
  const lines = between.map((link) => ({
    earlier: discs.get(Math.min(links.one[link], links.other[link])),
    later: discs.get(Math.max(links.one[link], links.other[link])),
    share: links.weight[link] / links.weight[between[0]] || 0,
    isChosen: links.one[link] === chosen || links.other[link] === chosen,
  }));
  const needed = arrange([...discs.values()], lines, width, height);

  const drawn = lines.filter((line, rank) => line.isChosen || rank < 3 * discs.size);
  const strokes = drawn.sort((one, other) => one.isChosen - other.isChosen).map(({ earlier, later, share, isChosen }) =>
    svg("path", {
      d: route(earlier, later, [...discs.values()]),
      "stroke-width": 0.6 + 7 * share,
      class: isChosen ? "chosen" : null,
    }));
  const marks = [...discs.values()].map(({ community, x, y, radius }) => {
    const names = leadersOf(community).map((vertex) => `\u2068${vertices.name[vertex]}\u2069`).join(", ");
    const title = `Community ${communities.label[community]}, ${vertexCount(communities.size[community])}: ${names}`;
    const circle = svg("circle", { cx: x, cy: y, r: radius, fill: colorOf(community) });
    return svg("a", { href: addressOf(community), "aria-current": community === chosen ? "true" : null }, svg("title", {}, title), circle);
  });
  byId("map").setAttribute("height", needed);
  byId("map").replaceChildren(...strokes, ...marks, svg("g", { "aria-hidden": "true" }, captions([...discs.values()], width)));

  const count = partCount(parent);
  const which = largest < count ? `The ${largest} largest of the ${number(count)}` : "The";
  const whose = parent === ALL ? [" communities"] : [" parts of community ", isolated(communities.label[parent])];
  const heaviest = drawn.length < lines.length || links.one.length < totals.links ? "the heaviest links" : "links";
  byId("caption").replaceChildren(
    which, ...whose, shown.length > largest ? ", and the chosen one" : "",
    `, each with its label in bold, and its leaders. Larger discs have more vertices. Lines are ${heaviest}, and thicker ones weigh more.`,
  );
}
