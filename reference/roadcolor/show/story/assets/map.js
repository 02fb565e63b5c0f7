// Draws the map that map_page.py prepared, and tells of the corner that the reader taps.
const TAP = 8; // A pointer that has moved more pixels than these has dragged the map.
const LONGEST_LIST = 300; // A longer word or route is cut short on the page.
const graph = data.graphs[0];
const corners = graph.vertices;
const isolated = (name) => `\u2068${name}\u2069`;
const roleOf = (color) => (color < 0 ? "plain" : color);

function ringAround(corner, kind) {
  const group = svg($("tokens") ?? $("graph"), "g", { class: kind, transform: `translate(${corner.x},${corner.y})` });
  svg(group, "ellipse", { class: `ring ${kind}`, rx: corner.width * 0.62 + 9, ry: corner.height * 0.62 + 9 });
  return group;
}

function drawMap() {
  const picture = $("graph");
  picture.classList.toggle("dots", !corners[0].label);
  svg(picture, "path", { class: "streets", d: graph.streets });
  svg(picture, "polyline", { class: "route", id: "route" });
  for (const [label, x, y] of graph.names) drawLabel(picture, label, x, y, corners[0].label ? 16 : 11, Infinity, { class: "street" });
  for (const { x, y, width, height, label, name, part, fill } of corners) {
    const group = svg(picture, "g", { class: fill ? "vertex filled" : "vertex", transform: `translate(${x},${y})` });
    svg(group, "title", {}, name);
    const outline = { class: "outline", x: -width / 2, y: -height / 2, width, height, rx: Math.min(height / 2, 18) };
    svg(group, "rect", outline).style.fill = fill ?? "";
    if (label) drawLabel(group, label, 0, 0, 19, width - 8);
    if (part) drawLabel(picture, [part], x, y + height / 2 + 9, 0, Infinity, { class: "street" });
  }
  if (data.goal !== null) ringAround(corners[data.goal], "goal");
  svg(picture, "g", { id: "tokens" }); // The signs come last, so that nothing covers them.
  for (const { color, lines, heads } of graph.signs) {
    const group = edgeGroup(picture, roleOf(color));
    group.classList.add("sign");
    svg(group, "path", { class: "line", d: lines });
    svg(group, "path", { class: "head", d: heads });
  }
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
  $("route").setAttribute("points", visited.map((v) => `${corners[v].x},${corners[v].y}`).join(" "));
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
    chip.style.background = data.colors[color].shade;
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

// A corner matches by its own name, or by that of a street that leaves it.
function find(wanted) {
  const holds = (name) => name.toLowerCase().includes(wanted.toLowerCase());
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
follow(!corners[0].label); // Names start at a size that can be read.
for (const note of [...data.notes, "Arrow keys move the map, and Enter chooses the corner in its middle."]) html($("legend"), "li", note);
if (scene().game) {
  $("game").hidden = false;
  showTheWord(scene().game.word);
  offerAnswer(null, scene().game.word);
  startOver();
}
