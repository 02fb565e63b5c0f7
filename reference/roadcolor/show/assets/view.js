"use strict";
// The part of the picture that is in view: it follows the step, and the reader can pan and zoom.
const $ = (id) => document.getElementById(id);
const LEGIBLE = 0.72; // At this scale a name is 12 px high.
const view = { x: 0, y: 0, scale: 1, graph: null, box: null, focus: [] };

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
  // Where the step's vertices lie too far apart to be legible together, they are drawn larger.
  $("graph").style.setProperty("--grown", Math.max(1, LEGIBLE / view.scale));
}

function follow(whole = false) {
  const [left, top, across, down] = view.box;
  const spots = view.focus.map((v) => view.graph.vertices[v]);
  Object.assign(view, { x: left + across / 2, y: top + down / 2, scale: wholeScale() });
  if (!whole && view.scale < LEGIBLE) {
    view.scale = LEGIBLE;
    if (spots.length) {
      const [xs, ys] = [spots.map((spot) => spot.x), spots.map((spot) => spot.y)];
      const room = LEGIBLE * Math.max(...spots.map((spot) => spot.width)) + 30;
      const scaleFor = (pixels, all) => Math.max(pixels, 40) / (Math.max(...all) - Math.min(...all) + 1);
      const { clientWidth, clientHeight } = $("viewport");
      view.scale = Math.min(LEGIBLE, scaleFor(clientWidth - room, xs), scaleFor(clientHeight - 60, ys));
      view.x = (Math.min(...xs) + Math.max(...xs)) / 2;
      view.y = (Math.min(...ys) + Math.max(...ys)) / 2;
    }
  }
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
  if (outside(vertex.y, view.y, $("viewport").clientHeight, 20)) view.y = vertex.y;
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
