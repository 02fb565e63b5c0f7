// The tokens that the reader moves: on a map, and in the first and the last scene of a run.
const PLAYING_TIME = 6000; // in milliseconds, for a long word
const MOST_TICKS = 60;
let places = []; // places[t] is the vertex under token t
let tokens = [];
let pressed = [];
let timer = null;
let viewAtTheStart = null;

// Between names that run from right to left, only a mark keeps the word in its order. It is not copied.
const BETWEEN_LETTERS = data.colors.some(({ name }) => /[\u0590-\u08ff]/.test(name)) ? "\u200e " : " ";
$("whole-word").addEventListener("copy", (event) => {
  const { value, selectionStart, selectionEnd } = event.target;
  event.clipboardData.setData("text/plain", value.slice(selectionStart, selectionEnd).replaceAll(BETWEEN_LETTERS, " "));
  event.preventDefault();
});

// With more vertices than these, the page would stutter. So tokens jump, and a map shows less detail.
const CROWD = 600;

function startOver() {
  stopPlaying();
  tokens.forEach((token) => token.remove());
  places = scene().game.table.map((_, vertex) => vertex);
  pressed = [];
  $("pressed").replaceChildren("");
  $("graph").classList.toggle("crowded", places.length > CROWD);
  tokens = places.map(() => svg($("tokens") ?? $("graph"), "g", { class: "token" }));
  for (const token of tokens) {
    svg(token, "circle", { r: 10 });
    svg(token, "text");
  }
  drawTokens();
}

function drawTokens(mayMoveTheView = true) {
  const { game, badges, marked } = scene();
  const vertices = view.graph.vertices;
  const counts = vertices.map(() => 0);
  for (const place of places) counts[place]++;
  const drawn = new Set(places);
  tokens.forEach((token, t) => {
    const vertex = vertices[places[t]];
    token.dataset.vertex = places[t];
    const [dx, dy] = vertex.corners[badges[places[t]] ? 1 : 0];
    token.style.transform = `translate(${vertex.x}px,${vertex.y}px)`;
    token.style.setProperty("--aside", `${dx}px,${dy}px`);
    token.lastChild.textContent = counts[places[t]];
    token.classList.toggle("followed", marked.some((start) => places[start] === places[t]));
  });
  const occupied = (view.tokens = drawn.size);
  const watched = view.isMap && marked.length ? marked.map((start) => places[start]) : [...drawn];
  if (pressed.length && mayMoveTheView) showTogether(watched.map((vertex) => vertices[vertex]));
  else applyView();
  let status = `The tokens stand on ${occupied} vertices. Press a color to move them all. ${game.apart}`;
  if (occupied === 1) {
    status = `All tokens are on \u2068${vertices[places[0]].names[0]}\u2069.`;
    if (mayMoveTheView) bringIntoView(vertices[places[0]]);
  } else if (occupied === game.least) {
    status = `The tokens stand on ${occupied} vertices, the least possible.`;
  }
  write($("status"), status);
  $("pressed").firstChild.data = pressed.length ? `Word so far (${pressed.length}):` : "";
  dispatchEvent(new Event("moved"));
  $("copy").hidden = !pressed.length;
  $("copy").textContent = "Copy the word so far";
}

// Each letter is written once and the tokens are drawn once, so a long word plays in linear time.
function press(colors) {
  if (!pressed.length) viewAtTheStart = { x: view.x, y: view.y, scale: view.scale };
  for (const color of colors) {
    places = places.map((vertex) => scene().game.table[vertex][color]);
    pressed.push(color);
    $("pressed").append(" ");
    html($("pressed"), "bdi", data.colors[color].typed);
  }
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
  const ticks = Math.min(word.length, MOST_TICKS);
  timer = setInterval(() => {
    press(word.slice(pressed.length, pressed.length + Math.ceil(word.length / ticks)));
    if (pressed.length === word.length) stopPlaying();
  }, Math.min(PLAYING_TIME / ticks, 600));
}

function offerAnswer(file, word) {
  $("answer").hidden = !file;
  $("play").hidden = $("whole-word").hidden = $("copy-whole").hidden = !word.length;
  $("whole-word").value = word.map((color) => data.colors[color].typed).join(BETWEEN_LETTERS);
  $("copy-whole").textContent = "Copy the whole word";
}

// The clipboard gets the word itself, since a browser may change the spaces of what is selected.
// The selection is for a browser that refuses to copy.
function copyWord(button, word) {
  const fill = (event) => {
    event.clipboardData.setData("text/plain", word.map((color) => data.colors[color].typed).join(" "));
    event.preventDefault();
  };
  addEventListener("copy", fill);
  const isCopied = document.execCommand("copy");
  removeEventListener("copy", fill);
  button.textContent = isCopied ? "Copied" : "Selected";
  if (isCopied) button.focus(); // Keys that are typed into the word's box would stay there.
}

$("play").onclick = play;
$("reset").onclick = () => {
  if (pressed.length) Object.assign(view, viewAtTheStart);
  startOver();
};
$("copy").onclick = () => {
  const range = new Range();
  range.setStartBefore($("pressed").firstElementChild);
  range.setEndAfter($("pressed").lastElementChild);
  getSelection().removeAllRanges();
  getSelection().addRange(range);
  copyWord($("copy"), pressed);
};
$("copy-whole").onclick = () => {
  $("whole-word").select();
  copyWord($("copy-whole"), scene().game.word);
};
$("save").onclick = () => {
  const href = URL.createObjectURL(new Blob([data.file], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: "coloring.json" }).click();
};
data.colors.forEach((color, index) => {
  const button = html($("colors"), "button");
  labelWithSample(button, index, `\u2068${color.name}\u2069`);
  button.onclick = () => {
    stopPlaying();
    press([index]);
  };
});
