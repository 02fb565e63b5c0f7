"use strict";
// Draws the scenes that page.py prepared. Names are only ever set through textContent.
const data = JSON.parse(document.getElementById("data").textContent);
const $ = (id) => document.getElementById(id);
const lastScene = data.scenes.length - 1;
const ROLE_NAMES = { cycle: "cycle", tree: "tree", new: "edge of this step", off: "other edge" };
const LETTERS_SHOWN = 30;

let current = 0;
let places = []; // places[t] is the vertex under token t
let pressed = [];
let timer = null;

function svg(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text;
  return parent.appendChild(element);
}

function html(parent, tag, text = "") {
  const element = document.createElement(tag);
  element.textContent = text;
  return parent.appendChild(element);
}

function edgeGroup(parent, role) {
  const color = data.colors[role];
  const group = svg(parent, "g", { class: `edge ${color ? "colored" : role}` });
  if (color) Object.assign(group.style, { color: color.stroke, strokeDasharray: color.dashes });
  return group;
}

function labelWithSample(parent, role, label) {
  const sample = svg(parent, "svg", { class: "sample", "aria-hidden": "true" });
  svg(edgeGroup(sample, role), "path", { d: "M0,6H30" });
  parent.append(label);
}

function drawGraph(scene) {
  const graph = data.graphs[scene.graph];
  const picture = $("graph");
  picture.replaceChildren();
  picture.setAttribute("viewBox", graph.box.join(" "));
  picture.style.setProperty("--width", `${graph.box[2]}px`);
  const edges = graph.edges.flatMap((row, v) => row.map((edge, i) => [scene.roles[v][i], edge]));
  edges.sort(([a], [b]) => (b === "off") - (a === "off"));
  for (const [role, edge] of edges) {
    const group = edgeGroup(picture, role);
    svg(group, "path", { d: edge.path });
    svg(group, "polygon", { points: edge.head });
  }
  graph.vertices.forEach((vertex, v) => {
    const group = svg(picture, "g", {
      class: scene.marked.includes(v) ? "vertex marked" : "vertex",
      transform: `translate(${vertex.x},${vertex.y})`,
    });
    svg(group, "title", {}, vertex.name);
    svg(group, "ellipse", { rx: vertex.width / 2, ry: 18 }).style.fill = scene.fills[v];
    svg(group, "text", {}, vertex.label);
    if (scene.badges[v]) {
      const transform = `translate(${vertex.corners[0]})`;
      const badge = svg(group, "g", { class: "badge", transform });
      svg(badge, "rect", { x: -10, y: -8, width: 20, height: 16, rx: 3 });
      svg(badge, "text", {}, scene.badges[v]);
    }
  });
}

function drawLegend(scene) {
  const legend = $("legend");
  legend.replaceChildren();
  const used = new Set(scene.roles.flat());
  data.colors.forEach((color, role) => {
    if (used.has(role)) labelWithSample(html(legend, "li"), role, `color ${color.name}`);
  });
  for (const [role, name] of Object.entries(ROLE_NAMES)) {
    if (used.has(role)) labelWithSample(html(legend, "li"), role, name);
  }
  if (scene.badges.some(Boolean)) html(legend, "li", `boxed number: ${scene.badge}`);
  if (scene.badge === "level" && scene.fills.some(Boolean)) html(legend, "li", "shaded: maximal tree");
  if (scene.marked.length) html(legend, "li", "ring: named in this step");
  if (current === lastScene) html(legend, "li", "black disc: tokens");
}

function show(index) {
  stopPlaying();
  current = Math.max(0, Math.min(lastScene, index));
  const scene = data.scenes[current];
  const atEnd = current === lastScene;
  for (const key of ["stage", "title", "text"]) $(key).textContent = scene[key];
  $("position").textContent = `${current + 1} / ${lastScene + 1}`;
  $("verdict").textContent = atEnd ? data.verdict : "";
  $("checks").replaceChildren();
  for (const check of scene.checks) html($("checks"), "li", check);
  $("back").disabled = current === 0;
  $("next").disabled = $("last").disabled = atEnd;
  $("game").hidden = !atEnd;
  drawGraph(scene);
  drawLegend(scene);
  if (atEnd) startOver();
}

function startOver() {
  stopPlaying();
  document.querySelectorAll(".token").forEach((token) => token.remove());
  places = data.transitions.map((_, vertex) => vertex);
  pressed = [];
  for (const _ of places) {
    const token = svg($("graph"), "g", { class: "token" });
    svg(token, "circle", { r: 10 });
    svg(token, "text");
  }
  drawTokens();
}

function drawTokens() {
  const vertices = data.graphs[data.scenes[lastScene].graph].vertices;
  document.querySelectorAll(".token").forEach((token, t) => {
    const vertex = vertices[places[t]];
    token.dataset.vertex = places[t];
    const [dx, dy] = vertex.corners[data.scenes[lastScene].badges[places[t]] ? 1 : 0];
    token.style.transform = `translate(${vertex.x + dx}px,${vertex.y + dy}px)`;
    token.lastChild.textContent = places.filter((place) => place === places[t]).length;
  });
  const occupied = new Set(places).size;
  let status = `The tokens stand on ${occupied} vertices. Press a color to move them all.`;
  if (occupied === 1) status = `All tokens are on ${vertices[places[0]].name}.`;
  else if (data.least === 0) status += ` ${whyApart()}`;
  else if (occupied === data.least) status = `The tokens stand on ${occupied} vertices, the least possible.`;
  $("status").textContent = status;
  const recent = pressed.slice(-LETTERS_SHOWN).map((color) => data.colors[color].name).join(" ");
  $("pressed").textContent = pressed.length ? `Word so far (${pressed.length}): ${recent}` : "";
}

function whyApart() {
  return data.scenes[lastScene].badge === "class"
    ? "Each move takes every token to the next class, so no class is ever empty."
    : "No token ever leaves its sink.";
}

function press(color) {
  places = places.map((vertex) => data.transitions[vertex][color]);
  pressed.push(color);
  drawTokens();
}

function stopPlaying() {
  clearInterval(timer);
  timer = null;
  $("play").textContent = "Play the reset word";
}

function play() {
  if (timer !== null) return stopPlaying();
  const onTrack = pressed.length < data.word.length && pressed.every((c, i) => c === data.word[i]);
  if (!onTrack) startOver();
  $("play").textContent = "Pause";
  const pause = Math.max(4, Math.min(600, 12000 / data.word.length));
  timer = setInterval(() => {
    if (pressed.length < data.word.length) press(data.word[pressed.length]);
    if (pressed.length === data.word.length) stopPlaying();
  }, pause);
}

data.colors.forEach((color, index) => {
  const button = html($("colors"), "button");
  labelWithSample(button, index, color.name);
  button.onclick = () => {
    stopPlaying();
    press(index);
  };
});
$("play").hidden = !data.word;
$("play").onclick = play;
$("reset").onclick = startOver;
$("back").onclick = () => show(current - 1);
$("next").onclick = () => show(current + 1);
$("last").onclick = () => show(lastScene);
$("zoom").onclick = () => $("zoom").setAttribute("aria-pressed", $("viewport").classList.toggle("zoomed"));
document.addEventListener("keydown", (event) => {
  const index = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: lastScene }[event.key];
  if (index === undefined || event.altKey || event.metaKey || event.ctrlKey) return;
  event.preventDefault();
  if (index !== current && index >= 0 && index <= lastScene) show(index);
});
show(0);
