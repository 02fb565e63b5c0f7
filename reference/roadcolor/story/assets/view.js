"use strict";
// The part of the picture that is in view: it follows the step, and the reader can pan and zoom.
const $ = (id) => document.getElementById(id);
const LEGIBLE = 0.72; // At this scale a name is 12 px high.
const view = { x: 0, y: 0, scale: 1, graph: null, box: null, named: [] };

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
  $("graph").setAttribute("viewBox", [view.x - width / 2, view.y - height / 2, width, height].join(" "));
  // Where the step's vertices lie too far apart to be legible together, they are drawn
  // larger than the rest.
  $("graph").style.setProperty("--grown", Math.max(1, LEGIBLE / view.scale));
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
  const least = named.length ? clamp(scaleApart(named), Math.min(LEGIBLE, wholeScale()), LEGIBLE) : LEGIBLE;
  const first = named[0] ?? all[0];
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

function follow(whole = false) {
  const [left, top, across, down] = view.box;
  Object.assign(view, { x: left + across / 2, y: top + down / 2, scale: wholeScale() });
  if (!whole && view.scale < LEGIBLE) closeIn();
  $("zoom").setAttribute("aria-pressed", whole);
  $("zoom").textContent = whole ? "This step" : "Whole graph";
  $("zoom").hidden = wholeScale() >= LEGIBLE;
  applyView();
}

function zoomBy(factor) {
  view.scale = clamp(view.scale * factor, Math.min(view.scale, wholeScale() * 0.8), 4);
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
  view.x -= (event.clientX - before.clientX) / view.scale / fingers.size;
  view.y -= (event.clientY - before.clientY) / view.scale / fingers.size;
  zoomBy(other ? gap(event) / gap(before) : 1);
});
$("graph").addEventListener("wheel", (event) => {
  event.preventDefault();
  zoomBy(Math.exp(-event.deltaY / 400));
}, { passive: false });
$("in").onclick = () => zoomBy(1.4);
$("out").onclick = () => zoomBy(1 / 1.4);
$("zoom").onclick = () => follow($("zoom").getAttribute("aria-pressed") === "false");
addEventListener("resize", () => follow());
