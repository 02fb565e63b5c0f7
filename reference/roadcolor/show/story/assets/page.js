// Draws the scenes that page.py prepared.
const lastScene = data.scenes.length - 1;
const ROLE_NAMES = { cycle: "cycle", tree: "tree", new: "edge of this step", off: "other edge" };

function drawGraph(scene, inText) {
  const graph = data.graphs[scene.graph];
  const picture = $("graph");
  picture.replaceChildren();
  const edges = graph.edges.flatMap((row, v) => row.map((edge, i) => [scene.roles[v][i], edge]));
  edges.sort(([a], [b]) => (b === "off") - (a === "off"));
  const paths = edges.map(([role, edge]) => {
    const group = edgeGroup(picture, role);
    const path = svg(group, "path", { d: edge.path });
    svg(group, "polygon", { points: edge.head });
    return path;
  });
  edges.forEach(([role, { street }], i) => {
    const lines = [data.colors[role]?.mark, ...(street ?? [])].filter(Boolean);
    if (!lines.length) return;
    const { x, y } = paths[i].getPointAtLength(paths[i].getTotalLength() / 2);
    drawLabel(picture, lines, x, y, 16, Infinity, { class: "street" });
  });
  const named = [...new Set([...scene.focus, ...inText])];
  const order = [...graph.vertices.keys()];
  if (order.length > 12) order.sort((v, w) => named.includes(v) - named.includes(w));
  let [left, right] = [graph.box[0], graph.box[0] + graph.box[2]];
  for (const v of order) {
    const vertex = graph.vertices[v];
    const group = svg(picture, "g", {
      class: "vertex",
      transform: `translate(${vertex.x},${vertex.y})`,
      tabindex: 0,
      role: "img",
      "data-vertex": v,
    });
    group.classList.toggle("marked", scene.marked.includes(v));
    group.classList.toggle("named", named.includes(v));
    group.classList.toggle("filled", Boolean(scene.fills[v]));
    svg(group, "title", {}, vertex.names.join(", "));
    const body = svg(group, "g", { class: "body" });
    const { width, height } = vertex;
    const rx = width !== height && vertex.label.length > 1 ? 10 : height / 2;
    const outline = { class: "outline", x: -width / 2, y: -height / 2, width, height, rx };
    svg(body, "rect", outline).style.fill = scene.fills[v];
    drawLabel(body, vertex.label, 0, 0, 19, width - 8);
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
    group.addEventListener("focus", () => choose(v));
    group.addEventListener("click", () => choose(v));
  }
  // Enlarged vertices would hide the loops and the short edges that a step is about.
  const mostGrown = scene.roles.flat().includes("new") ? 1 : roomToGrow(named.map((v) => graph.vertices[v]), graph.vertices);
  Object.assign(view, { graph, box: [left, graph.box[1], right - left, graph.box[3]], named, mostGrown, tokens: 0 });
  follow();
}

// Marks a vertex, tells its full name, and brings it into view unless a finger is on the picture.
function choose(v) {
  const vertex = view.graph.vertices[v];
  for (const group of document.querySelectorAll(".vertex")) group.classList.toggle("chosen", group.dataset.vertex === `${v}`);
  write($("name"), vertex.names.map((name) => `\u2068${name}\u2069`).join(", "));
  if (!fingers.size) bringIntoView(vertex);
}

function drawLegend(scene) {
  const legend = $("legend");
  legend.replaceChildren();
  const used = new Set(scene.roles.flat());
  data.colors.forEach((color, role) => {
    if (used.has(role)) labelWithSample(html(legend, "li"), role, `color ${legendName(color)}`);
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
  const focused = document.activeElement;
  for (const key of ["stage", "title"]) write($(key), shown[key]);
  const named = write($("text"), shown.text);
  $("position").textContent = `${current + 1} / ${lastScene + 1}`;
  $("verdict").textContent = current === lastScene ? data.verdict : "";
  $("name").textContent = "Tap a vertex for its full name.";
  for (const id of ["checks", "terms", "lemmas"]) $(id).replaceChildren();
  for (const [lemma, statement] of shown.lemmas) {
    const line = html($("lemmas"), "p");
    html(line, "strong", `${lemma}. `);
    line.append(statement);
  }
  for (const [term, definition] of shown.terms) {
    html($("terms"), "dt", term);
    html($("terms"), "dd", definition);
  }
  for (const { lemma, claim, trivial } of shown.checks) {
    const text = trivial ? `Not tested: ${lemma}, that ${claim}` : `${lemma}: ${claim}`;
    html($("checks"), "li", text).classList.toggle("trivial", trivial);
  }
  $("back").disabled = $("first").disabled = current === 0;
  $("next").disabled = $("last").disabled = current === lastScene;
  $("game").hidden = !shown.game;
  offerAnswer(current === lastScene && data.file, shown.game?.word ?? []);
  drawGraph(shown, named);
  drawLegend(shown);
  if (shown.game) startOver();
  // The focus must not pass to the opposite button, or a held key would turn round.
  if (focused.disabled || !focused.isConnected || focused.closest("[hidden]")) $("graph").focus();
  $("words").scrollTop = 0;
  history.replaceState(null, "", `#${current + 1}`);
}

$("first").onclick = () => show(0);
$("back").onclick = () => show(current - 1);
$("next").onclick = () => show(current + 1);
$("last").onclick = () => show(lastScene);
document.addEventListener("keydown", (event) => {
  if (event.shiftKey || !isForThePage(event)) return;
  const index = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: lastScene }[event.key];
  if (index === undefined) return;
  event.preventDefault();
  if (index !== current && index >= 0 && index <= lastScene) show(index);
});
const showAddressed = () => show((parseInt(location.hash.slice(1), 10) || 1) - 1);
addEventListener("hashchange", showAddressed);
showAddressed();
