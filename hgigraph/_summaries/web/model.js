// The page's content, and questions about it. Communities, links and vertices are numbers of rows.

const { communities, links, vertices, totals, kinds, hues } = JSON.parse(
  document.getElementById("content").textContent,
);
const ALL = -1; // the parent of the top level
const range = (start, stop) => Array.from({ length: stop - start }, (_, step) => start + step);
const threeOf = (column, row) => column.slice(3 * row, 3 * row + 3).filter((vertex) => vertex >= 0);

const partsByParent = new Map();
const depths = [];
const firstMembers = [0];
const homes = new Int32Array(vertices.name.length); // each vertex's deepest community
communities.parent.forEach((parent, community) => {
  if (!partsByParent.has(parent)) partsByParent.set(parent, []);
  partsByParent.get(parent).push(community);
  depths.push(parent === ALL ? 0 : depths[parent] + 1);
  firstMembers.push(firstMembers[community] + communities.members[community]);
  homes.fill(community, firstMembers[community], firstMembers[community + 1]);
});

const partsOf = (community) => partsByParent.get(community) ?? [];
const partCount = (community) => (community === ALL ? totals.tops : communities.parts[community]);
const leadersOf = (community) => threeOf(communities.leaders, community);
const bridgesOf = (link) => threeOf(links.bridges, link);
const otherEnd = (link, end) => (links.one[link] === end ? links.other[link] : links.one[link]);
const strengthOf = (community) => 2 * communities.inside[community] + communities.leaving[community];
const byWeight = (one, other) => links.weight[other] - links.weight[one] || one - other;

/** From the top level down to the community. */
const pathTo = (community) => (community === ALL ? [] : [...pathTo(communities.parent[community]), community]);

function membersOf(community) {
  const own = range(firstMembers[community], firstMembers[community + 1]);
  return own.concat(partsOf(community).flatMap(membersOf));
}

function linksWhere(test) {
  const found = [];
  for (let link = 0; link < links.one.length; link++) {
    if (test(links.one[link], links.other[link], link)) found.push(link);
  }
  return found.sort(byWeight);
}

/** Those on the community's own level, heaviest first. */
function linksOf(community) {
  const depth = depths[community];
  return linksWhere((one, other) => (one === community || other === community) && Math.max(depths[one], depths[other]) === depth);
}

function linksBridgedBy(vertex) {
  return linksWhere((one, other, link) => [0, 1, 2].some((place) => links.bridges[3 * link + place] === vertex));
}

function expectedWeight(link) {
  return (strengthOf(links.one[link]) / (2 * totals.weight)) * strengthOf(links.other[link]);
}

// An address holds labels and names, not row numbers, so it stays true when the page is written anew.

/** A row as its text, and as its place among equal texts if it is not the first of them. */
function setRow(parameters, key, column, row) {
  parameters.set(key, column[row]);
  let earlier = 0;
  for (let at = column.indexOf(column[row]); at < row; at = column.indexOf(column[row], at + 1)) earlier++;
  if (earlier) parameters.set(`${key}-number`, earlier + 1);
}

function getRow(parameters, key, column) {
  let row = column.indexOf(parameters.get(key));
  for (let number = 1; row >= 0 && number < parameters.get(`${key}-number`); number++) {
    row = column.indexOf(column[row], row + 1);
  }
  return row;
}

function addressOf(community, vertex = -1) {
  const parameters = new URLSearchParams();
  if (community !== ALL) setRow(parameters, "community", communities.label, community);
  if (vertex >= 0) setRow(parameters, "vertex", vertices.name, vertex);
  return `#${parameters}`;
}

/** What an address shows. `missing` names what it asks for in vain. */
function placeAt(address) {
  const parameters = new URLSearchParams(address.slice(1));
  let community = getRow(parameters, "community", communities.label);
  const vertex = getRow(parameters, "vertex", vertices.name);
  let missing = null;
  if (vertex >= 0) {
    if (!pathTo(homes[vertex]).includes(community)) community = homes[vertex];
  } else if (parameters.has("vertex")) {
    missing = ["vertex", parameters.get("vertex")];
  } else if (parameters.has("community") && community === ALL) {
    missing = ["community", parameters.get("community")];
  }
  return { community, vertex, missing, query: parameters.get("find") };
}
