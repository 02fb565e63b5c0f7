// What all pages are made of. Names are only ever set as text.
const data = JSON.parse($("data").textContent);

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

// Each name stands between Unicode's isolates, and becomes a <bdi> element. A mark before it says
// that it is the name of a vertex. Returns the vertices of this scene that the text names.
function write(element, text) {
  element.replaceChildren();
  const vertices = data.graphs[scene().graph].vertices;
  const named = new Set();
  text.split(/(\u2063?\u2068[^\u2069]*)\u2069/).forEach((piece, i) => {
    if (i % 2 === 0) return element.append(piece);
    const name = html(element, "bdi", piece.slice(piece.indexOf("\u2068") + 1));
    const v = piece[0] === "\u2063" ? vertices.findIndex((each) => each.name === name.textContent) : -1;
    if (v < 0) return;
    named.add(v);
    name.className = "named";
    name.onclick = () => choose(v);
  });
  return named;
}

function edgeGroup(parent, role) {
  const color = data.colors[role];
  const group = svg(parent, "g", { class: `edge ${color ? `colored ${color.style}` : role}` });
  if (color) {
    group.style.color = color.shade === "#000000" ? "var(--ink)" : color.shade;
    group.classList.toggle("bold", color.is_bold);
    group.classList.toggle("hollow", color.has_hollow_head);
  }
  return group;
}

// One <text> for each line, centered on a point. A line that is wider than `room` is squeezed.
function drawLabel(parent, lines, x, y, lineHeight, room, attributes = {}) {
  lines.forEach((line, i) => {
    const at = { x, y: y + lineHeight * (i - (lines.length - 1) / 2) };
    const text = svg(parent, "text", { ...at, ...attributes }, line);
    if (text.getComputedTextLength() > room) {
      text.setAttribute("textLength", room);
      text.setAttribute("lengthAdjust", "spacingAndGlyphs");
    }
  });
}

// Where looks repeat, the picture shows a color's mark, and the legend explains it.
function legendName({ name, mark }) {
  return `${mark && mark !== name ? `${mark}: ` : ""}\u2068${name}\u2069`;
}

function labelWithSample(parent, role, label) {
  const sample = svg(parent, "svg", { class: "sample", "aria-hidden": "true" });
  const group = edgeGroup(sample, role);
  svg(group, "path", { d: "M2,6H28" });
  svg(group, "polygon", { points: "37,6 28,2 28,10" });
  write(html(parent, "span"), label);
}
