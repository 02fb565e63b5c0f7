// Draws the map that map_page.py prepared, and tells of the corner that the reader taps.
const TAP = 8; // A pointer that has moved more pixels than these has dragged the map.
const LONGEST_LIST = 300; // A longer word or route is cut short on the page.
const graph = data.graphs[0];
const corners = graph.vertices;
const isolated = (name) => `\u2068${name}\u2069`;
const roleOf = (color) => (color < 0 ? "plain" : color);

function ringAround(corner, kind) {
  const group = svg($("graph"), "g", { class: kind, transform: `translate(${corner.x},${corner.y})` });
  svg(group, "ellipse", { class: `ring ${kind}`, rx: corner.width * 0.62 + 9, ry: corner.height * 0.62 + 9 });
  return group;
}

function drawMap() {
  const picture = $("graph");
  picture.classList.toggle("dots", !corners[0].label);
  svg(picture, "path", { class: "streets", d: graph.streets });
  svg(picture, "polyline", { class: "route", id: "route" });
  for (const { color, weight, lines, heads } of graph.signs) {
    const group = edgeGroup(picture, roleOf(color));
    group.classList.add("sign");
    group.style.setProperty("--weight", weight);
    svg(group, "path", { class: "line", d: lines });
    svg(group, "path", { class: "head", d: heads });
  }
  for (const [label, x, y, angle] of graph.names) {
    const group = svg(picture, "g", { transform: `translate(${x},${y}) rotate(${angle})` });
    drawLabel(group, label, 0, 0, corners[0].label ? 16 : 11, Infinity, { class: "street" });
  }
  for (const { x, y, width, height, label, name } of corners) {
    const group = svg(picture, "g", { class: "vertex", transform: `translate(${x},${y})` });
    svg(group, "title", {}, name);
    svg(group, "rect", { class: "outline", x: -width / 2, y: -height / 2, width, height, rx: Math.min(height / 2, 18) });
    if (label) drawLabel(group, label, 0, 0, 19, width - 8);
  }
  if (data.goal !== null) ringAround(corners[data.goal], "goal");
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
  $("corner").replaceChildren();
  write(html($("corner"), "h3"), `The corner ${isolated(corners[v].name)}`);
  const signs = html($("corner"), "ul");
  for (const way of corners[v].ways) {
    const color = way[1] < 0 ? "" : `${isolated(data.colors[way[1]].name)}: `;
    labelWithSample(html(signs, "li"), roleOf(way[1]), color + wayFrom(v, way));
  }
  scene().marked = [v];
  if (game?.word.length) tellTheRoute(v, game.word);
  if (game) drawTokens();
  $("corner").scrollIntoView({ block: "start" });
}

function showTheWord(word) {
  const line = Object.assign(html($("lemmas"), "div"), { id: "directions", dir: "ltr" });
  for (const color of word.slice(0, LONGEST_LIST)) {
    html(line, "bdi", data.colors[color].name).style.background = data.colors[color].shade;
  }
  if (word.length > LONGEST_LIST) line.append(`and ${word.length - LONGEST_LIST} more`);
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
  const v = corners.findIndex((corner) => corner.name === $("wanted").value.trim());
  if (v < 0) return write($("name"), "No corner has this id.");
  choose(v);
  Object.assign(view, { x: corners[v].x, y: corners[v].y, scale: Math.max(view.scale, LEGIBLE) });
  applyView();
};

Object.assign(view, { graph, box: graph.box, isMap: true, largest: 16 });
for (const key of ["title", "text"]) write($(key), scene()[key]);
$("name").textContent = "Tap a corner.";
$("legend").before($("corner"));
drawMap();
follow();
if (scene().game) {
  $("game").hidden = false;
  showTheWord(scene().game.word);
  offerAnswer(null, scene().game.word);
  startOver();
  html($("legend"), "li", "Each arrow is a sign at the corner where it begins. A color without a sign means: stay.");
}
