"use strict";
// The part of the picture that is in view: it follows the step, and the reader can pan and zoom.
const $ = (id) => document.getElementById(id);
const LEGIBLE = 0.72; // At this scale a name is 12 px high.
const view = { x: 0, y: 0, scale: 1, graph: null, box: null, named: [], mayGrow: true, largest: 4, tokens: 0 };

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const fitting = (width, height) =>
  Math.min($("viewport").clientWidth / width, $("viewport").clientHeight / height, 2.4);
const wholeScale = () => fitting(view.box[2], view.box[3]);

function applyView() {
  const [left, top, across, down] = view.box;
  const width = $("viewport").clientWidth / view.scale;
  const height = $("viewport").clientHeight / view.scale;
  const margin = view.scale < LEGIBLE ? 60 / view.scale : 0;
  const within = (at, start, size, seen) =>
    seen >= size + 2 * margin
      ? start + size / 2
      : clamp(at, start - margin + seen / 2, start + size + margin - seen / 2);
  view.x = within(view.x, left, across, width);
  view.y = within(view.y, top, down, height);
  if (!view.graph.vertices.some(hasItsMiddleInView)) {
    const spot = nearestTo(view.x, view.y); // No change of view may leave the screen empty.
    view.x = clamp(view.x, spot.x - 0.4 * width, spot.x + 0.4 * width);
    view.y = clamp(view.y, spot.y - 0.4 * height, spot.y + 0.4 * height);
  }
  $("graph").setAttribute("viewBox", [view.x - width / 2, view.y - height / 2, width, height].join(" "));
  // Where the step's vertices lie too far apart to be legible together, they are drawn
  // larger than the rest.
  $("graph").style.setProperty("--grown", view.mayGrow ? Math.max(1, LEGIBLE / view.scale) : 1);
  // So are tokens, the more so the fewer they are.
  const least = view.tokens > (view.isMap ? 30 : 2000) ? 0 : view.tokens > 30 ? LEGIBLE / 2 : LEGIBLE;
  $("graph").style.setProperty("--token", Math.max(1, least / view.scale));
}

// The least scale at which these vertices, drawn legibly, do not cover each other.
function scaleApart(spots) {
  const needed = (a, b) =>
    LEGIBLE * Math.min((a.width + b.width + 8) / Math.abs(a.x - b.x), (a.height + b.height + 8) / Math.abs(a.y - b.y)) / 2;
  return Math.max(0, ...spots.flatMap((a, i) => spots.slice(i + 1).map((b) => needed(a, b))));
}

// The left, top, right and bottom of these vertices in pixels, at the given scale.
function extent(spots, scale) {
  const edge = (at, size, sign) =>
    sign * Math.max(...spots.map((spot) => sign * spot[at] * scale + (LEGIBLE * spot[size]) / 2 + 14));
  return [edge("x", "width", -1), edge("y", "height", -1), edge("x", "width", 1), edge("y", "height", 1)];
}

function fitTogether(spots, scale) {
  const [left, top, right, bottom] = extent(spots, scale);
  return right - left <= $("viewport").clientWidth && bottom - top <= $("viewport").clientHeight;
}

// Shows as many of the step's vertices as fit legibly, the most important ones first. If the step
// names none, it shows the first vertex with those that are nearest to it.
function closeIn() {
  const all = view.graph.vertices;
  const named = view.named.map((v) => all[v]);
  const least = named.length && view.mayGrow ? clamp(scaleApart(named), Math.min(LEGIBLE, wholeScale()), LEGIBLE) : LEGIBLE;
  const first = named[0] ?? all[data.goal ?? 0];
  const distance = (spot) => Math.hypot(spot.x - first.x, spot.y - first.y);
  const shown = [first];
  const addThoseThatFit = (spots) => {
    for (const spot of spots) if (fitTogether([...shown, spot], view.scale)) shown.push(spot);
  };
  view.scale = least;
  addThoseThatFit(named);
  view.scale = LEGIBLE;
  while (view.scale > least && !fitTogether(shown, view.scale)) view.scale = Math.max(least, view.scale * 0.97);
  addThoseThatFit([...all].sort((a, b) => distance(a) - distance(b)));
  const [left, top, right, bottom] = extent(shown, view.scale);
  Object.assign(view, { x: (left + right) / 2 / view.scale, y: (top + bottom) / 2 / view.scale });
}

function follow(whole = Boolean(view.isMap)) {
  const [left, top, across, down] = view.box;
  Object.assign(view, { x: left + across / 2, y: top + down / 2, scale: wholeScale() });
  if (!whole && view.scale < LEGIBLE) closeIn();
  $("zoom").setAttribute("aria-pressed", whole);
  $("zoom").textContent = whole ? "This step" : "Whole graph";
  $("zoom").hidden = wholeScale() >= LEGIBLE;
  if (view.isMap) Object.assign($("zoom"), { textContent: "Whole map", hidden: false });
  applyView();
}

function isInView(spot) {
  const room = (pixels, size) => (pixels / view.scale - size) / 2;
  const across = Math.abs(spot.x - view.x) <= room($("viewport").clientWidth, spot.width);
  return across && Math.abs(spot.y - view.y) <= room($("viewport").clientHeight, spot.height);
}

function hasItsMiddleInView(spot) {
  return isInView({ x: spot.x, y: spot.y, width: 24 / view.scale, height: 24 / view.scale });
}

function nearestTo(x, y) {
  const distance = (spot) => Math.hypot(spot.x - x, spot.y - y);
  return view.graph.vertices.reduce((best, spot) => (distance(spot) < distance(best) ? spot : best));
}

// The point of the picture under a pointer.
function pointOf(event) {
  return new DOMPoint(event.clientX, event.clientY).matrixTransform($("graph").getScreenCTM().inverse());
}

// The point `fixed` stays where it is on the screen.
function zoomBy(factor, fixed = view.chosen ?? { x: view.x, y: view.y }) {
  const before = view.scale;
  view.scale = clamp(before * factor, Math.min(before, wholeScale() * 0.8), view.largest);
  view.x = fixed.x + ((view.x - fixed.x) * before) / view.scale;
  view.y = fixed.y + ((view.y - fixed.y) * before) / view.scale;
  applyView();
  if (fixed === view.chosen) bringIntoView(fixed);
}

// Moves the view, and zooms out if it must, so that all these vertices are in it.
function showTogether(spots) {
  if (spots.every(isInView)) return applyView();
  const span = (at, size) => [
    spots.reduce((least, spot) => Math.min(least, spot[at] - spot[size] / 2), Infinity),
    spots.reduce((most, spot) => Math.max(most, spot[at] + spot[size] / 2), -Infinity),
  ];
  const [[left, right], [top, bottom]] = [span("x", "width"), span("y", "height")];
  view.scale = Math.min(view.scale, 0.88 * fitting(right - left + 20, bottom - top + 20));
  Object.assign(view, { x: (left + right) / 2, y: (top + bottom) / 2 });
  applyView();
}

function bringIntoView(vertex) {
  const outside = (at, center, pixels, room) => Math.abs(at - center) + room > pixels / view.scale / 2;
  if (outside(vertex.x, view.x, $("viewport").clientWidth, vertex.width / 2)) view.x = vertex.x;
  if (outside(vertex.y, view.y, $("viewport").clientHeight, vertex.height / 2)) view.y = vertex.y;
  applyView();
}

const fingers = new Map();
$("graph").addEventListener("pointerdown", (event) => fingers.set(event.pointerId, event));
for (const end of ["pointerup", "pointercancel"]) {
  addEventListener(end, (event) => fingers.delete(event.pointerId));
}
addEventListener("pointermove", (event) => {
  const before = fingers.get(event.pointerId);
  if (!before) return;
  fingers.set(event.pointerId, event);
  const other = [...fingers.values()].find((finger) => finger !== event);
  const gap = (finger) => Math.hypot(finger.clientX - other.clientX, finger.clientY - other.clientY) + 1;
  if (!other) {
    view.x -= (event.clientX - before.clientX) / view.scale;
    view.y -= (event.clientY - before.clientY) / view.scale;
  }
  if (other) zoomBy(gap(event) / gap(before), pointOf(other));
  else applyView();
});
$("graph").addEventListener("wheel", (event) => {
  event.preventDefault();
  zoomBy(Math.exp(-event.deltaY / 400), pointOf(event));
}, { passive: false });
$("in").onclick = () => zoomBy(1.4);
$("out").onclick = () => zoomBy(1 / 1.4);
$("zoom").onclick = () => follow(view.isMap || $("zoom").getAttribute("aria-pressed") === "false");
addEventListener("resize", () => (view.isMap ? applyView() : follow()));

// A key belongs to the page unless it is typed into a box, or is held with another.
const isForThePage = (event) => !(event.altKey || event.metaKey || event.ctrlKey || event.target.closest("input, textarea"));
document.addEventListener("keydown", (event) => {
  const factor = { "+": 1.4, "=": 1.4, "-": 1 / 1.4 }[event.key];
  const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  if (!isForThePage(event)) return;
  if (factor) zoomBy(factor);
  // In the proof, the arrow keys move through the steps unless Shift is held.
  if (way && (view.isMap ? !event.target.closest("#words") : event.shiftKey)) {
    event.preventDefault();
    Object.assign(view, { x: view.x + (60 * way[0]) / view.scale, y: view.y + (60 * way[1]) / view.scale });
    applyView();
  }
});
