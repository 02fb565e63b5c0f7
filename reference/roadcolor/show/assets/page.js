// Draws the scenes that page.py prepared. Names are only ever set as text.
const data = JSON.parse($("data").textContent);
const lastScene = data.scenes.length - 1;
const ROLE_NAMES = { cycle: "cycle", tree: "tree", new: "edge of this step", off: "other edge" };

let current = 0;
const scene = () => data.scenes[current];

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

// Each name stands between Unicode's isolates, and becomes a <bdi> element.
function write(element, text) {
  element.replaceChildren();
  text.split(/[\u2068\u2069]/).forEach((piece, i) => (i % 2 ? html(element, "bdi", piece) : element.append(piece)));
}

function edgeGroup(parent, role) {
  const color = data.colors[role];
  const group = svg(parent, "g", { class: `edge ${color ? "colored" : role}` });
  if (color) {
    const stroke = color.stroke === "#000000" ? "var(--ink)" : color.stroke;
    Object.assign(group.style, { color: stroke, strokeDasharray: color.dashes });
  }
  return group;
}

function labelWithSample(parent, role, label) {
  const sample = svg(parent, "svg", { class: "sample", "aria-hidden": "true" });
  svg(edgeGroup(sample, role), "path", { d: "M0,6H30" });
  write(html(parent, "span"), label);
}

function drawGraph(scene) {
  const graph = data.graphs[scene.graph];
  const picture = $("graph");
  picture.replaceChildren();
  const edges = graph.edges.flatMap((row, v) => row.map((edge, i) => [scene.roles[v][i], edge]));
  edges.sort(([a], [b]) => (b === "off") - (a === "off"));
  for (const [role, edge] of edges) {
    const group = edgeGroup(picture, role);
    svg(group, "path", { d: edge.path });
    svg(group, "polygon", { points: edge.head });
  }
  const inFocus = (v) => scene.focus.length <= 8 && scene.focus.includes(v);
  const order = [...graph.vertices.keys()].sort((v, w) => graph.vertices.length > 12 && inFocus(v) - inFocus(w));
  let [left, right] = [graph.box[0], graph.box[0] + graph.box[2]];
  for (const v of order) {
    const vertex = graph.vertices[v];
    const group = svg(picture, "g", {
      class: "vertex",
      transform: `translate(${vertex.x},${vertex.y})`,
      tabindex: 0,
      role: "img",
    });
    group.classList.toggle("marked", scene.marked.includes(v));
    group.classList.toggle("focus", inFocus(v));
    group.classList.toggle("filled", Boolean(scene.fills[v]));
    svg(group, "title", {}, vertex.names.join(", "));
    const body = svg(group, "g", { class: "body" });
    svg(body, "ellipse", { rx: vertex.width / 2, ry: 18 }).style.fill = scene.fills[v];
    const label = svg(body, "text", {}, vertex.label);
    if (label.getBBox().width > vertex.width - 8) {
      label.setAttribute("textLength", vertex.width - 8);
      label.setAttribute("lengthAdjust", "spacingAndGlyphs");
    }
    if (scene.badges[v]) {
      const width = 10 + 9 * scene.badges[v].length;
      const [x, y] = vertex.corners[0];
      const outward = (x / Math.hypot(x, y)) * (width / 2 - 9); // A wide badge must not cover the name.
      const badge = svg(body, "g", { class: "badge", transform: `translate(${x + outward},${y})` });
      svg(badge, "rect", { x: -width / 2, y: -8, width, height: 16, rx: 3 });
      svg(badge, "text", {}, scene.badges[v]);
      left = Math.min(left, vertex.x + x + outward - width / 2 - 2);
      right = Math.max(right, vertex.x + x + outward + width / 2 + 2);
    }
    const tellName = () => write($("name"), vertex.names.map((name) => `\u2068${name}\u2069`).join(", "));
    group.addEventListener("click", tellName);
    group.addEventListener("focus", () => {
      tellName();
      if (!fingers.size) bringIntoView(vertex);
    });
  }
  Object.assign(view, { graph, box: [left, graph.box[1], right - left, graph.box[3]], focus: scene.focus });
  follow();
}

function drawLegend(scene) {
  const legend = $("legend");
  legend.replaceChildren();
  const used = new Set(scene.roles.flat());
  data.colors.forEach((color, role) => {
    if (used.has(role)) labelWithSample(html(legend, "li"), role, `color \u2068${color.name}\u2069`);
  });
  for (const [role, name] of Object.entries(ROLE_NAMES)) {
    if (used.has(role)) labelWithSample(html(legend, "li"), role, name);
  }
  if (scene.badges.some(Boolean)) html(legend, "li", `box: ${scene.badge}`);
  if (scene.shaded && scene.fills.some(Boolean)) html(legend, "li", `shaded: ${scene.shaded}`);
  if (scene.marked.length) html(legend, "li", "ring: named in this step");
  if (scene.game) html(legend, "li", "disc: number of tokens");
}

function show(index) {
  current = clamp(index, 0, lastScene);
  stopPlaying();
  const shown = scene();
  for (const key of ["stage", "title", "text"]) write($(key), shown[key]);
  $("position").textContent = `${current + 1} / ${lastScene + 1}`;
  $("verdict").textContent = current === lastScene ? data.verdict : "";
  $("name").textContent = "Tap a vertex for its full name.";
  for (const id of ["checks", "terms"]) $(id).replaceChildren();
  for (const [term, definition] of shown.terms) {
    html($("terms"), "dt", term);
    html($("terms"), "dd", definition);
  }
  for (const { lemma, claim, trivial } of shown.checks) {
    const text = trivial ? `Not tested: ${lemma}, that ${claim}` : `${lemma}: ${claim}`;
    html($("checks"), "li", text).classList.toggle("trivial", trivial);
  }
  $("back").disabled = current === 0;
  $("next").disabled = $("last").disabled = current === lastScene;
  $("game").hidden = !shown.game;
  $("play").hidden = !shown.game?.word?.length;
  drawGraph(shown);
  drawLegend(shown);
  if (shown.game) startOver();
  $("words").scrollTop = 0;
  history.replaceState(null, "", `#${current + 1}`);
}

data.colors.forEach((color, index) => {
  const button = html($("colors"), "button");
  labelWithSample(button, index, `\u2068${color.name}\u2069`);
  button.onclick = () => {
    stopPlaying();
    press(index);
  };
});
$("back").onclick = () => show(current - 1);
$("next").onclick = () => show(current + 1);
$("last").onclick = () => show(lastScene);
document.addEventListener("keydown", (event) => {
  if (event.altKey || event.metaKey || event.ctrlKey) return;
  const factor = { "+": 1.4, "=": 1.4, "-": 1 / 1.4 }[event.key];
  if (factor) zoomBy(factor);
  const index = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: lastScene }[event.key];
  if (index === undefined) return;
  event.preventDefault();
  if (index !== current && index >= 0 && index <= lastScene) show(index);
});
const showAddressed = () => show((parseInt(location.hash.slice(1), 10) || 1) - 1);
addEventListener("hashchange", showAddressed);
showAddressed();
