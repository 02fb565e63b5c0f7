// Draws the map that map_page.py prepared, and tells of the corner that the reader taps.
const TAP = 8; // A pointer that has moved more pixels than these has dragged the map.
const LONGEST_LIST = 300; // A longer word or route is cut short on the page.
const graph = data.graphs[0];
const corners = graph.vertices;
const isolated = (name) => `\u2068${name}\u2069`;
const roleOf = (color) => (color < 0 ? "plain" : color);

function ringAround(corner, kind) {
  const group = svg($("rings"), "g", { class: kind, transform: `translate(${corner.x},${corner.y})` });
  svg(group, "ellipse", { class: `ring ${kind}`, rx: corner.width * 0.62 + 9, ry: corner.height * 0.62 + 9 });
  return group;
}

function drawMap() {
  const picture = $("graph");
  picture.classList.toggle("dots", !corners[0].label);
  // The signs come last, so that nothing covers them.
  for (const id of ["streets", "texts", "vertices", "rings", "tokens", "signs"]) svg(picture, "g", { id });
  for (const tile of graph.streets) svg($("streets"), "path", { class: "streets", d: tile.map((street) => street[2]).join("") });
  $("streets").after(svg(picture, "path", { class: "route", id: "route" }));
  for (const [label, x, y] of graph.names) drawLabel($("texts"), label, x, y, corners[0].label ? 16 : 11, Infinity, { class: "street" });
  for (const { x, y, width, height, label, name, part, fill } of corners) {
    const group = svg($("vertices"), "g", { class: fill ? "vertex filled" : "vertex", transform: `translate(${x},${y})` });
    svg(group, "title", {}, name);
    const rx = width === height ? height / 2 : Math.min(height / 2, 18);
    svg(group, "rect", { class: "outline", x: -width / 2, y: -height / 2, width, height, rx }).style.fill = fill ?? "";
    if (label) drawLabel(group, label, 0, 0, 19, width - 8);
    if (part) svg(group, "text", { class: "street", y: height / 2 + 9 }, part);
  }
  if (data.goal !== null) ringAround(corners[data.goal], "goal");
  for (const [, [v]] of data.sinks.slice(0, LONGEST_LIST)) ringAround(corners[v], "sink");
  for (const { color, lines, heads } of graph.signs) {
    const group = edgeGroup($("signs"), roleOf(color));
    group.classList.add("sign");
    svg(group, "path", { class: "line", d: lines });
    svg(group, "path", { class: "head", d: heads });
  }
}

// A large map pans slowly unless it draws only what is in view. Where very many corners are, they
// are too small to be read, so it leaves out their details, and draws their tokens as one path.
function drawOnlyWhatIsSeen() {
  const middleOf = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2, width, height });
  const withBoxes = (id) => [...$(id).children].map((element) => [element, middleOf(element.getBBox())]);
  const [streets, texts, signs] = ["streets", "texts", "signs"].map(withBoxes);
  const vertices = [...$("vertices").children];
  const crowd = svg($("tokens"), "path", { id: "crowd" });
  // A browser still lays out a group that is only hidden.
  const display = (id, element, isShown) => {
    if (isShown !== element.isConnected) isShown ? $(id).append(element) : element.remove();
  };
  const update = () => {
    const isSeen = ({ x, y, width, height }) =>
      2 * Math.abs(x - view.x) < view.width / view.scale + width + 60 && 2 * Math.abs(y - view.y) < view.height / view.scale + height + 60;
    const seen = corners.map(isSeen);
    const isNear = seen.filter(Boolean).length <= CROWD;
    const showsTokens = isNear || view.tokens <= CROWD;
    for (const [element, box] of streets) display("streets", element, isSeen(box));
    for (const [element, box] of texts) display("texts", element, isNear && isSeen(box));
    for (const [element, box] of signs) display("signs", element, isNear && isSeen(box));
    vertices.forEach((element, v) => display("vertices", element, isNear && seen[v]));
    const free = [...seen]; // One token stands for all on its corner.
    tokens.forEach((element, t) => {
      display("tokens", element, showsTokens && free[places[t]]);
      free[places[t]] = false;
    });
    display("tokens", crowd, !showsTokens);
  };
  addEventListener("viewed", update);
  addEventListener("moved", () => crowd.setAttribute("d", [...new Set(places)].map((v) => `M${corners[v].x - 7},${corners[v].y - 7}h14v14h-14z`).join("")));
}

function listTheSinks() {
  for (const [number, [v, ...others]] of data.sinks.slice(0, LONGEST_LIST)) {
    const button = html(html($("sinks"), "li"), "button");
    write(button, `Sink ${number}: ${isolated(corners[v].name)}${others.length ? ` and ${others.length} more` : ""}`);
    button.onclick = () => goTo(v);
  }
  if (data.sinks.length > LONGEST_LIST) html($("sinks"), "li", "and more; the file holds all");
}

function wayFrom(v, [target, , street]) {
  if (target === v) return street ? `${isolated(street)}, and back here` : "stay";
  return `${street ? `${isolated(street)}, ` : ""}to ${isolated(corners[target].name)}`;
}

// The steps of the word from one corner. Those that only stay are told once.
function tellTheRoute(start, word) {
  html($("corner"), "h3", "Its route");
  const list = html($("corner"), "ol");
  const visited = [start];
  let stayed = false;
  word.forEach((color, step) => {
    const v = visited.at(-1);
    const way = corners[v].ways.find((each) => each[1] === color);
    if (list.children.length < LONGEST_LIST && !(stayed && way[0] === v)) {
      const item = Object.assign(html(list, "li"), { value: step + 1 });
      labelWithSample(item, color, `${isolated(data.colors[color].name)}: ${wayFrom(v, way)}`);
    }
    stayed = way[0] === v;
    visited.push(way[0]);
  });
  const cut = list.children.length === LONGEST_LIST ? "The list is cut short. " : "";
  write(html($("corner"), "p"), `${cut}The route ends at ${isolated(corners[visited.at(-1)].name)}.`);
  const taken = new Set(visited.slice(1).flatMap((v, step) => [`${v} ${visited[step]}`, `${visited[step]} ${v}`]));
  const streets = graph.streets.flat().filter(([v, w]) => taken.has(`${v} ${w}`));
  $("route").setAttribute("d", streets.map((street) => street[2]).join(""));
}

function choose(v) {
  const game = scene().game;
  document.querySelector("g.chosen")?.remove();
  ringAround(corners[v], "chosen");
  write($("name"), isolated(corners[v].name));
  for (const id of ["corner", "found"]) $(id).replaceChildren();
  write(html($("corner"), "h3"), `The corner ${isolated(corners[v].name)}`);
  const signs = html($("corner"), "ul");
  for (const way of corners[v].ways) {
    const color = way[1] < 0 ? "" : `${isolated(data.colors[way[1]].name)}: `;
    const button = html(html(signs, "li"), "button");
    labelWithSample(button, roleOf(way[1]), color + wayFrom(v, way));
    button.onclick = () => goTo(way[0]);
  }
  scene().marked = [v];
  if (game?.word.length) tellTheRoute(v, game.word);
  view.chosen = corners[v];
  if (game) drawTokens(false);
  $("words").style.scrollPaddingTop = `${$("bar").offsetHeight}px`; // The word stays on top.
  $("corner").firstChild.scrollIntoView({ block: "start" });
}

function goTo(v) {
  choose(v);
  Object.assign(view, { x: corners[v].x, y: corners[v].y, scale: Math.max(view.scale, LEGIBLE) });
  applyView();
  $("corner").querySelector("button")?.focus({ preventScroll: true });
}

// The word and its Play button stay at the top. The chip of the last step taken is marked.
function showTheWord(word) {
  const line = Object.assign(html($("bar"), "div"), { id: "directions", dir: "ltr" });
  const chips = data.runs.slice(0, LONGEST_LIST).map(([color, , text]) => {
    const chip = html(line, "bdi", text);
    chip.style.setProperty("--shade", data.colors[color].shade);
    return chip;
  });
  if (data.runs.length > LONGEST_LIST) line.append("and more");
  $("bar").prepend($("play"));
  $("bar").hidden = !word.length;
  addEventListener("moved", () => {
    let left = pressed.every((color, i) => color === word[i]) ? pressed.length : 0;
    chips.forEach((chip, i) => {
      const count = data.runs[i][1];
      chip.ariaCurrent = 0 < left && left <= count ? "step" : null;
      chip.dataset.step = count > 1 ? ` (step ${left})` : "";
      if (chip.ariaCurrent) line.scrollTop = chip.offsetTop - line.offsetTop - 3;
      left -= count;
    });
  });
}

// A corner matches by its own name, or by that of a street that leaves it. Case and accents do not
// count. The collator knows the letters that do not decompose, such as ø and ł.
function find(wanted) {
  const plain = (name) => name.toUpperCase().normalize("NFKD").replace(/\p{M}/gu, "");
  const [part, collator] = [plain(wanted), new Intl.Collator("en", { sensitivity: "base" })];
  const holds = (name) => plain(name).split("").some((_, at, letters) => collator.compare(letters.slice(at, at + part.length).join(""), part) === 0);
  const exact = corners.findIndex((corner) => corner.name === wanted);
  const matches = corners.flatMap(({ name, ways }, v) => {
    const streets = [...new Set(ways.map((way) => way[2]).filter(Boolean))];
    return [name, ...streets].some(holds) ? [[v, [name, ...streets].map(isolated).join(", ")]] : [];
  });
  if (exact >= 0 || matches.length === 1) return goTo(exact >= 0 ? exact : matches[0][0]);
  $("found").replaceChildren();
  $("name").textContent = `${matches.length || "No"} corners match.`;
  for (const [v, text] of matches.slice(0, LONGEST_LIST)) {
    const button = html(html($("found"), "li"), "button");
    write(button, text);
    button.onclick = () => goTo(v);
  }
  $("found").querySelector("button")?.focus();
}

let pressedAt = null;
$("graph").addEventListener("pointerdown", (event) => (pressedAt = fingers.size > 1 ? null : event));
$("graph").addEventListener("pointerup", (event) => {
  if (!pressedAt || Math.hypot(event.clientX - pressedAt.clientX, event.clientY - pressedAt.clientY) > TAP) return;
  const { x, y } = pointOf(event);
  choose(corners.indexOf(nearestTo(x, y)));
});
$("search").onsubmit = (event) => {
  event.preventDefault();
  find($("wanted").value.trim());
};
$("graph").addEventListener("keydown", (event) => {
  if (event.key === "Enter") choose(corners.indexOf(nearestTo(view.x, view.y)));
});

Object.assign(view, { graph, box: graph.box, isMap: true, largest: 16, named: [] });
for (const key of ["title", "text"]) write($(key), scene()[key]);
$("name").textContent = "Tap a corner.";
$("legend").before($("corner"));
drawMap();
listTheSinks();
if (corners.length > CROWD) drawOnlyWhatIsSeen();
follow(!corners[0].label); // Names start at a size that can be read.
data.colors.forEach((color, role) => color.mark && labelWithSample(html($("legend"), "li"), role, legendName(color)));
for (const note of [...data.notes, "Arrow keys move the map, and Enter chooses the corner nearest to the cross."]) html($("legend"), "li", note);
if (scene().game) {
  $("game").hidden = false;
  showTheWord(scene().game.word);
  offerAnswer(null, scene().game.word);
  startOver();
}
