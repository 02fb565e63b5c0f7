// The tokens that the reader moves, in the first scene and the last.
let places = []; // places[t] is the vertex under token t
let pressed = [];
let timer = null;

function startOver() {
  stopPlaying();
  document.querySelectorAll(".token").forEach((token) => token.remove());
  places = scene().game.table.map((_, vertex) => vertex);
  pressed = [];
  for (const _ of places) {
    const token = svg($("graph"), "g", { class: "token" });
    svg(token, "circle", { r: 10 });
    svg(token, "text");
  }
  drawTokens();
}

function drawTokens() {
  const { game, badges, marked } = scene();
  const vertices = view.graph.vertices;
  document.querySelectorAll(".token").forEach((token, t) => {
    const vertex = vertices[places[t]];
    token.dataset.vertex = places[t];
    const [dx, dy] = vertex.corners[badges[places[t]] ? 1 : 0];
    token.style.transform = `translate(${vertex.x + dx}px,${vertex.y + dy}px)`;
    token.lastChild.textContent = places.filter((place) => place === places[t]).length;
    token.classList.toggle("followed", marked.some((start) => places[start] === places[t]));
  });
  const occupied = new Set(places).size;
  let status = `The tokens stand on ${occupied} vertices. Press a color to move them all. ${game.apart}`;
  if (occupied === 1) {
    status = `All tokens are on \u2068${vertices[places[0]].names[0]}\u2069.`;
    bringIntoView(vertices[places[0]]);
  } else if (occupied === game.least) {
    status = `The tokens stand on ${occupied} vertices, the least possible.`;
  }
  write($("status"), status);
  const letters = pressed.map((color) => `\u2068${data.colors[color].name}\u2069`).join(data.between);
  write($("pressed"), pressed.length ? `Word so far (${pressed.length}): ${letters}` : "");
  $("copy").hidden = !pressed.length;
  $("copy").textContent = "Copy the word";
}

function press(color) {
  places = places.map((vertex) => scene().game.table[vertex][color]);
  pressed.push(color);
  drawTokens();
}

function stopPlaying() {
  clearInterval(timer);
  timer = null;
  const least = scene().game?.least;
  $("play").textContent = least > 1 ? `Play a word of rank ${least}` : "Play the reset word";
}

function play() {
  if (timer !== null) return stopPlaying();
  const word = scene().game.word;
  const onTrack = pressed.length < word.length && pressed.every((c, i) => c === word[i]);
  if (!onTrack) startOver();
  $("play").textContent = "Pause";
  timer = setInterval(() => {
    if (pressed.length < word.length) press(word[pressed.length]);
    if (pressed.length === word.length) stopPlaying();
  }, clamp(12000 / word.length, 4, 600));
}

function copyWord() {
  const range = new Range();
  range.setStartBefore($("pressed").firstElementChild);
  range.setEndAfter($("pressed").lastElementChild);
  getSelection().removeAllRanges();
  getSelection().addRange(range);
  $("copy").textContent = document.execCommand("copy") ? "Copied" : "Selected";
}

$("play").onclick = play;
$("reset").onclick = startOver;
$("copy").onclick = copyWord;
