"use strict";
// The part of the picture that is in view: it follows the step, and the reader can pan and zoom.
const $ = (id) => document.getElementById(id);
const LEGIBLE = 0.72; // At this scale a name is 12 px high.
const view = { x: 0, y: 0, scale: 1, graph: null, box: null, named: [], mostGrown: Infinity, largest: 4, tokens: 0 };

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
// The size of the screen is kept, since asking the browser for it is slow.
const measure = () => Object.assign(view, { width: $("viewport").clientWidth, height: $("viewport").clientHeight });
const fitting = (width, height) => Math.min(view.width / width, view.height / height, 2.4);
// A map leaves room for the rings around its outermost corners.
const wholeScale = () => fitting(view.box[2], view.box[3]) * (view.isMap ? 0.92 : 1);

function applyView() {
  measure();
  const [left, top, across, down] = view.box;
  const width = view.width / view.scale;
  const height = view.height / view.scale;
  const margin = view.scale < LEGIBLE ? 60 / view.scale : 0;
  const within = (at, start, size, seen) => {
    if (view.isMap) return clamp(at, start, start + size); // Any corner can be brought to the middle.
    if (seen >= size + 2 * margin) return start + size / 2;
    return clamp(at, start - margin + seen / 2, start + size + margin - seen / 2);
  };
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
  $("graph").style.setProperty("--grown", clamp(LEGIBLE / view.scale, 1, view.mostGrown));
  // So are tokens, the more so the fewer they are.
  const least = view.tokens > (view.isMap ? 30 : 2000) ? 0 : view.tokens > 30 ? LEGIBLE / 2 : LEGIBLE;
  $("graph").style.setProperty("--token", Math.max(1, least / view.scale));
  dispatchEvent(new Event("viewed"));
}

// By how much these vertices can be enlarged before one of them covers any other vertex.
function roomToGrow(spots, all) {
  const room = (a, b, at, size) => {
    const span = 2 * Math.abs(a[at] - b[at]) - 8;
    return spots.includes(b) ? span / (a[size] + b[size]) : (span - b[size]) / a[size];
  };
  const between = (a, b) => (a === b ? Infinity : Math.max(room(a, b, "x", "width"), room(a, b, "y", "height")));
  return Math.max(1, Math.min(...spots.flatMap((a) => all.map((b) => between(a, b)))));
}

// The left, top, right and bottom of these vertices in pixels, at the given scale.
function extent(spots, scale) {
  const edge = (at, size, sign) =>
    sign * Math.max(...spots.map((spot) => sign * spot[at] * scale + (LEGIBLE * spot[size]) / 2 + 14));
  return [edge("x", "width", -1), edge("y", "height", -1), edge("x", "width", 1), edge("y", "height", 1)];
}

function fitTogether(spots, scale) {
  const [left, top, right, bottom] = extent(spots, scale);
  return right - left <= view.width && bottom - top <= view.height;
}

// Shows as many of the step's vertices as fit legibly, the most important ones first. If the step
// names none, it shows the first vertex with those that are nearest to it.
function closeIn() {
  const all = view.graph.vertices;
  const named = view.named.map((v) => all[v]);
  const least = named.length ? clamp(LEGIBLE / view.mostGrown, Math.min(LEGIBLE, wholeScale()), LEGIBLE) : LEGIBLE;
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
  measure();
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
  const across = Math.abs(spot.x - view.x) <= room(view.width, spot.width);
  return across && Math.abs(spot.y - view.y) <= room(view.height, spot.height);
}

function hasItsMiddleInView(spot) {
  return isInView({ x: spot.x, y: spot.y, width: 24 / view.scale, height: 24 / view.scale });
}

function nearestTo(x, y, spots = view.graph.vertices) {
  const distance = (spot) => Math.hypot(spot.x - x, spot.y - y);
  return spots.reduce((best, spot) => (distance(spot) < distance(best) ? spot : best));
}

// The point of the picture under a pointer.
function pointOf(event) {
  return new DOMPoint(event.clientX, event.clientY).matrixTransform($("graph").getScreenCTM().inverse());
}

// The point `fixed` stays where it is on the screen: the chosen corner if it is there, or the middle.
function zoomBy(factor, fixed = view.chosen && hasItsMiddleInView(view.chosen) ? view.chosen : { ...view }) {
  const before = view.scale;
  view.scale = clamp(before * factor, Math.min(before, wholeScale() * 0.8), view.largest);
  view.x = fixed.x + ((view.x - fixed.x) * before) / view.scale;
  view.y = fixed.y + ((view.y - fixed.y) * before) / view.scale;
  applyView();
}

// Moves the view to all these vertices. It zooms out only as far as names can be read. If they do
// not fit then, it makes sure of one.
function showTogether(spots) {
  if (spots.every(isInView)) return applyView();
  const span = (at, size) => [
    spots.reduce((least, spot) => Math.min(least, spot[at] - spot[size] / 2), Infinity),
    spots.reduce((most, spot) => Math.max(most, spot[at] + spot[size] / 2), -Infinity),
  ];
  const [[left, right], [top, bottom]] = [span("x", "width"), span("y", "height")];
  const scale = Math.min(view.scale, 0.88 * fitting(right - left + 20, bottom - top + 20));
  if (scale >= Math.min(view.scale, LEGIBLE)) Object.assign(view, { x: (left + right) / 2, y: (top + bottom) / 2, scale });
  else if (!spots.some(isInView)) bringIntoView(nearestTo(view.x, view.y, spots));
  applyView();
}

function bringIntoView(vertex) {
  const outside = (at, center, pixels, room) => Math.abs(at - center) + room > pixels / view.scale / 2;
  if (outside(vertex.x, view.x, view.width, vertex.width / 2)) view.x = vertex.x;
  if (outside(vertex.y, view.y, view.height, vertex.height / 2)) view.y = vertex.y;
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
  if (way && (view.isMap || event.shiftKey)) {
    event.preventDefault();
    if (view.isMap) $("graph").focus(); // So Enter goes to the map too.
    Object.assign(view, { x: view.x + (60 * way[0]) / view.scale, y: view.y + (60 * way[1]) / view.scale });
    applyView();
  }
});
