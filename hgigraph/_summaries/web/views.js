// What the page shows at each address, and how one gets from one to the next.

const networkName = document.title;
const heading = (...children) => html("h2", { tabindex: -1 }, children);
const conductanceOf = (community) => communities.conductance[community]?.toFixed(3) ?? "–";
const kindOf = (community) => kinds[communities.kind[community]].replace("neither", "neither strong nor weak");
let shownPlace = null;

function communityRow(community) {
  const conductance = communities.conductance[community] === null ? [] : [`conductance ${conductanceOf(community)}`];
  const figures = [vertexCount(communities.size[community]), ...conductance, kindOf(community)];
  return [communityLink(community), quiet(figures.join(" · "))];
}

function linkFigures(link, community) {
  const expected = expectedWeight(link);
  const roughly = number(expected < 100 ? Number(expected.toPrecision(2)) : Math.round(expected));
  const bridges = joined(bridgesOf(link).map((vertex) => vertexLink(vertex, community)), ", ");
  return quiet(`weight ${number(links.weight[link])}, about ${roughly} expected`, bridges.length ? [" · bridges: ", bridges] : null);
}

function overview() {
  const levels = totals.levels > 1 ? ` They divide into ${number(totals.communities - totals.tops)} parts on ${counted(totals.levels - 1, "lower level")}.` : "";
  const top = linksWhere((one, other) => depths[one] + depths[other] === 0);
  const ends = (link) => [links.one[link], links.other[link]].map((end) => html("a", { href: addressOf(end) }, communityName(end)));
  return {
    title: null,
    about: [heading("Communities"), quiet(`Choose one to see its members and its neighbours.${levels}`)],
    details: [
      section({ id: "parts", title: "Largest first", items: partsOf(ALL), total: totals.tops, row: communityRow }),
      section({
        id: "heaviest",
        title: "The heaviest links",
        items: top.slice(0, 10),
        row: (link) => [joined(ends(link), " and "), linkFigures(link, ALL)],
      }),
    ],
  };
}

function breadcrumbs(community) {
  const above = pathTo(community).slice(0, -1).map((each) => html("a", { href: addressOf(each) }, communityName(each)));
  return html("nav", { class: "quiet", "aria-label": "Up" }, joined([html("a", { href: "#" }, "All communities"), ...above], " › "));
}

function memberSection(community) {
  const isLeaf = !partsOf(community).length;
  const members = membersOf(community);
  if (!isLeaf) members.sort((one, other) => vertices.strength[other] - vertices.strength[one]);
  const figures = (vertex) => (isLeaf ? `${number(vertices.inside[vertex])} of ` : "") + number(vertices.strength[vertex]);
  return section({
    id: "members",
    title: "Members",
    note: isLeaf ? "In brackets: its weight inside, of its whole strength." : "In brackets: its strength.",
    items: members,
    total: communities.size[community],
    kind: "rows members",
    row: (vertex) => [vertexLink(vertex, community), html("span", { class: "quiet" }, `(${figures(vertex)})`)],
  });
}

function communityView(community) {
  const leaders = joined(leadersOf(community).map((vertex) => vertexLink(vertex, community)), ", ");
  return {
    title: `community ${communities.label[community]}`,
    about: [
      breadcrumbs(community),
      heading(communityName(community)),
      leaders.length ? html("p", {}, "Leaders: ", leaders) : null,
      facts([
        ["Vertices", number(communities.size[community])],
        ["Weight inside", number(communities.inside[community])],
        ["Weight leaving", number(communities.leaving[community])],
        ["Conductance", conductanceOf(community)],
        ["Kind", kindOf(community)],
      ]),
    ],
    details: [
      html("div", { id: "vertex", "aria-live": "polite" }),
      memberSection(community),
      section({ id: "parts", title: "Parts", items: partsOf(community), total: partCount(community), row: communityRow }),
      section({
        id: "neighbours",
        title: "Neighbours",
        note: "The communities to which its edges lead, heaviest first.",
        items: linksOf(community),
        total: communities.neighbours[community],
        row: (link) => [communityLink(otherEnd(link, community)), linkFigures(link, community)],
      }) ?? [html("h3", {}, "Neighbours"), quiet("No edge leaves this community.")],
    ],
  };
}

function searchView(query) {
  const found = matchesOf(query);
  const row = (vertex) => [vertexLink(vertex), homeNote(vertex)];
  return {
    title: query,
    about: [breadcrumbs(ALL), heading("Names like ", isolated(`“${query}”`)), quiet(matchNote(found.length))],
    details: [section({ id: "found", title: "Best match first", items: found, row })],
  };
}

function vertexCard(vertex, community) {
  const home = homes[vertex];
  const [shownDepth, path] = [depths[community], pathTo(home)];
  const bridged = linksBridgedBy(vertex).filter((link) => Math.max(depths[links.one[link]], depths[links.other[link]]) === shownDepth);
  const others = bridged.map((link) => (path.includes(links.one[link]) ? links.other[link] : links.one[link]));
  const asLinks = (list, separator) => joined(list.map((each) => html("a", { href: addressOf(each) }, communityName(each))), separator);
  const rest = others.length > 10 ? ` and ${number(others.length - 10)} more` : null;
  return html(
    "section",
    { class: "card", tabindex: -1 },
    html("h3", {}, isolated(vertices.name[vertex])),
    html("p", {}, "Member of ", asLinks(path, " › ")),
    html("p", {}, `Strength ${number(vertices.strength[vertex])}, with ${number(vertices.inside[vertex])} inside community `, isolated(communities.label[home])),
    others.length ? html("p", {}, "A bridge to ", asLinks(others.slice(0, 10), ", "), rest) : null,
  );
}

function showVertex({ community, vertex }) {
  if (!byId("vertex")) return;
  byId("vertex").replaceChildren(...(vertex < 0 ? [] : [vertexCard(vertex, community)]));
  byId("members").querySelector("[aria-current]")?.removeAttribute("aria-current");
  byId("members").querySelector(`[data-vertex="${vertex}"]`)?.parentNode.setAttribute("aria-current", "true");
}

function show() {
  const place = placeAt(location.hash);
  const [isFirst, before] = [shownPlace === null, shownPlace];
  shownPlace = place;
  byId("matches").hidden = true;
  if (isFirst || place.community !== before.community || place.query !== before.query || place.missing || before.missing) {
    const view = place.query ? searchView(place.query) : place.community === ALL ? overview() : communityView(place.community);
    const notice = place.missing && html("p", { class: "notice" }, `This page has no ${place.missing[0]} `, isolated(place.missing[1]), ".");
    byId("about").replaceChildren(html("div", {}, notice, view.about));
    byId("details").replaceChildren(html("div", {}, view.details));
    document.title = view.title ? `${networkName}: ${view.title}` : networkName;
    drawMap(place.community);
    scrollTo(0, 0);
  }
  showVertex(place);
  const card = document.querySelector(".card");
  card?.scrollIntoView({ block: "nearest" });
  if (!isFirst) (card ?? document.querySelector("#about h2")).focus({ preventScroll: true });
}

/** Going from member to member of one community adds no step to Back. */
function followWithinCommunity(event) {
  const address = event.target.closest("a")?.getAttribute("href");
  if (!address || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const { community, query } = placeAt(address);
  if (community !== shownPlace.community || query !== shownPlace.query) return;
  event.preventDefault();
  history.replaceState(null, "", address);
  show();
}

function describeOmissions() {
  const omitted = [
    [totals.communities - communities.size.length, "small community", "small communities"],
    [totals.links - links.one.length, "light link between communities", "light links between communities"],
    [totals.vertices - vertices.name.length, "loosely tied vertex", "loosely tied vertices"],
  ].filter(([count]) => count).map((each) => counted(...each));
  if (!omitted.length) return "This page holds every community and every vertex.";
  return `To stay small, this page leaves out ${new Intl.ListFormat("en").format(omitted)}.`;
}

byId("totals").textContent = `${vertexCount(totals.vertices)}, ${counted(totals.edges, "edge")}, `;
byId("omissions").textContent = describeOmissions();
document.addEventListener("click", followWithinCommunity);
addEventListener("hashchange", show);
show();

// A phone changes its height while it scrolls, which must not move the map.
let mapWidth = byId("figure").clientWidth;
new ResizeObserver(() => {
  if (mapWidth === byId("figure").clientWidth) return;
  mapWidth = byId("figure").clientWidth;
  requestAnimationFrame(() => drawMap(shownPlace.community));
}).observe(byId("figure"));
