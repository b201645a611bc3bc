// Finding vertices by name, whatever their case, accents, spaces and punctuation.

const SUGGESTIONS = 8;
const PLAIN_LETTERS = { ß: "ss", ø: "o", ł: "l", đ: "d", æ: "ae", œ: "oe", ı: "i", ς: "σ" };
let foldedNames = null;

/** Lower case, without accents, and with a space for each mark of punctuation. */
function folded(text) {
  const plain = text.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "");
  return plain.replace(/[ßøłđæœıς]/g, (letter) => PLAIN_LETTERS[letter]).replace(/[\p{P}\p{Z}]/gu, " ");
}

/** The vertices whose names hold every word: equal names first, then those that start so, each by strength. */
function matchesOf(query) {
  const typed = query.trim();
  const words = folded(typed).split(" ").filter(Boolean);
  const whole = words.join("");
  foldedNames ??= folded(vertices.name.join("\n")).replaceAll(" ", "").split("\n");
  const ranks = [[], [], [], []];
  vertices.name.forEach((name, vertex) => {
    const plain = foldedNames[vertex];
    if (words.length ? words.every((word) => plain.includes(word)) : name.includes(typed)) {
      ranks[name === typed ? 0 : plain === whole ? 1 : plain.startsWith(whole) ? 2 : 3].push(vertex);
    }
  });
  return ranks.flatMap((rank) => rank.sort((one, other) => vertices.strength[other] - vertices.strength[one]));
}

function matchNote(count) {
  const found = count ? counted(count, "match", "matches") : "No name matches";
  const unsearched = totals.vertices - vertices.name.length;
  return unsearched ? `${found}. This page leaves out ${counted(unsearched, "name")}.` : found;
}

const homeNote = (vertex) => html("span", { class: "quiet" }, " in community ", isolated(communities.label[homes[vertex]]));

function suggest() {
  const query = byId("find").value;
  byId("matches").hidden = !query.trim();
  if (!query.trim()) return;
  const found = matchesOf(query);
  const choices = found.slice(0, SUGGESTIONS).map((vertex) => filled(vertexLink(vertex), {}, [homeNote(vertex)]));
  if (found.length > SUGGESTIONS) {
    choices.push(html("a", { href: `#${new URLSearchParams({ find: query })}` }, `Show all ${number(found.length)}`));
  }
  byId("match-count").textContent = matchNote(found.length);
  byId("match-list").replaceChildren(...choices.map((choice) => html("li", {}, choice)));
}

function moveAmongSuggestions(event) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step && event.key !== "Escape") return;
  event.preventDefault();
  if (step && byId("matches").hidden) suggest();
  const stops = [byId("find"), ...byId("match-list").querySelectorAll("a")];
  stops.at(step ? (stops.indexOf(document.activeElement) + step) % stops.length : 0).focus();
  if (!step) byId("matches").hidden = true;
}

function closeSuggestionsUnlessWithin(event) {
  if (!byId("search").contains(event.target)) byId("matches").hidden = true;
}

byId("find").addEventListener("input", suggest);
byId("find").addEventListener("click", suggest);
byId("search").addEventListener("keydown", moveAmongSuggestions);
byId("search").addEventListener("submit", (event) => {
  event.preventDefault();
  suggest();
  if (!byId("matches").hidden) byId("match-list").querySelector("a")?.click();
});
document.addEventListener("pointerdown", closeSuggestionsUnlessWithin);
document.addEventListener("focusin", closeSuggestionsUnlessWithin);
