// Wires the playground's parts together. Any edit makes every earlier answer void.
import { button, fill, html } from "../player/dom.js";
import { Player } from "../player/player.js";
import { Answers } from "./answers.js";
import { Board } from "./board.js";
import { Editor } from "./editor.js";
import { Handles } from "./handles.js";
import { fromLink, toLink } from "./link.js";
import { Cancelled, latest, Python } from "./python.js";
import { Solver } from "./solver.js";
import { Status } from "./status.js";
import { Task } from "./task.js";

const root = document.querySelector(".bp-playground");
const config = JSON.parse(root.querySelector("script").textContent);
const { examples, challenges } = config;
const state = { isStarted: false, isSolver: false, challenge: "", edition: 0, isDrag: false };
let typing;
let linking;

const status = new Status(() => python.cancel());
const python = new Python(config.pyodide, (...progress) => status.progress(...progress));
const player = new Player(html("div", { class: "bp-player", hidden: "" }));
const handles = new Handles(player);
const board = new Board(player, handles, config.board, (table) => {
  editor.table.value = table;
  edited({ isDrag: true });
});
const solver = new Solver(player, handles, askCurrent, showPosition);
const answers = new Answers(askCurrent, config.tableFile);
const task = new Task(challenges, (challenge, table = challenges[challenge].table) =>
  open({ table, flags: "", challenge, isSolver: !challenges[challenge].solution }));
const editor = new Editor({
  maxBytes: config.maxBytes,
  zone: root,
  decode: (bytes) => {
    python.hurry();
    return ask({ op: "decode", bytes });
  },
  ontype: () => edited({ wait: 500 }),
  onfile: ({ error, table }, name) => {
    if (error) status.tell(`${name}: ${error}.`, root.dataset.phase === "stale" && refresh);
    else open({ ...editor.question, table, challenge: "", isSolver: state.isSolver });
  },
});

// Resolves to nothing if the work was cancelled or broke down, and says so.
async function ask(request) {
  const { edition } = state;
  try {
    status.progress("Working");
    return await python.ask(request);
  } catch (error) {
    if (!(error instanceof Cancelled)) status.tell(`Python stopped: ${error.message}.`, refresh);
    else if (edition === state.edition) status.tell("Cancelled.", refresh);
    return undefined;
  }
}

async function askCurrent(request) {
  const { edition, challenge } = state;
  const answer = await ask({ ...editor.question, challenge, ...request });
  return edition === state.edition ? answer : undefined;
}

function load(film, index) {
  Object.assign(film, { claimsAt: "../claims/", linkTarget: "_blank", isOpen: state.isSolver });
  player.root.hidden = false;
  player.root.classList.toggle("bp-game", state.isSolver);
  player.controls.hidden = player.failures.hidden = state.isSolver;
  solver.root.hidden = !state.isSolver;
  player.root.classList.remove("bp-preview");
  player.load(film, index);
}

function showPosition(position) {
  load(position.film, Infinity);
  solver.show(position);
  task.judge(position.isWon);
}

const refresh = latest(async () => {
  const { edition, challenge, isSolver, isDrag } = state;
  const { question } = editor;
  const step = isDrag && player.index < player.last ? player.index : Infinity;
  const answer = await ask({ op: isSolver ? "play" : "watch", ...question, challenge, moves: solver.moves });
  if (edition !== state.edition) {
    // The moats follow a drag, though each answer comes a little late.
    if (isDrag && state.isDrag && answer?.isBoard) load(answer.film, step);
    return;
  }
  if (!answer) return setPhase("stale");
  editor.show(answer);
  status.say(answer.error && `The table cannot be used: ${answer.error}`);
  setPhase(answer.error ? "failed" : "ready");
  if (answer.error || isSolver || !answer.isBoard) board.close();
  if (answer.error) return;
  if (isSolver) return showPosition(answer);
  load(answer.film, step);
  if (answer.isBoard) board.open(question.table);
  answers.show(answer, question.table);
  task.judge(answer.isWon);
});

function setPhase(phase) {
  root.dataset.phase = phase;
  player.root.inert = phase === "failed" || phase === "stale";
}

function edited({ isDrag = false, wait = 0 } = {}) {
  const own = challenges[state.challenge];
  const { table, flags } = editor.question;
  if (own && !own.solution && (table !== own.table || flags)) task.set((state.challenge = ""));
  Object.assign(state, { isDrag, edition: state.edition + 1 });
  setPhase(isDrag ? "dragged" : "stale");
  if (!isDrag) {
    board.lock();
    editor.show({});
  }
  status.say();
  solver.forget();
  answers.clear();
  task.judge(false);
  showChoices();
  clearTimeout(typing);
  clearTimeout(linking);
  if (!state.isStarted) return;
  python.hurry();
  typing = setTimeout(refresh, wait);
  linking = setTimeout(writeLink, 400); // browsers ration changes of address
}

async function writeLink() {
  const { edition } = state;
  const hash = await toLink({ ...state, ...editor.question }, challenges);
  if (edition === state.edition) history.replaceState(null, "", hash);
}

function open({ isSolver, challenge, ...question }) {
  Object.assign(state, { isSolver, challenge });
  editor.question = question;
  task.set(challenge);
  edited();
}

async function readLink() {
  try {
    const linked = await fromLink(location.hash, challenges, config.maxBytes);
    if (!linked) return;
    open(linked);
    const { title } = challenges[linked.challenge] ?? {};
    fill(starter, title ? `Start the challenge “${title}”` : "Start with the graph in this link");
    if (state.isStarted) root.scrollIntoView();
  } catch (error) {
    status.say(error.message);
  }
}

async function share() {
  await writeLink();
  const isCopied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
  const long = location.href.length > 2000 ? " It is long, so check that it arrives whole." : "";
  status.say(`${isCopied ? "The link is copied" : "Copy the link from the address bar"}. It holds the whole table.${long}`);
}

const modes = [false, true].map((isSolver) => button(isSolver ? "Be the solver" : "Watch the run",
  () => isSolver !== state.isSolver && open({ ...editor.question, challenge: "", isSolver })));
const menu = (name, entries, choose) => html("select", { "aria-label": name, onchange: ({ target }) => choose(target.value) },
  html("option", { value: "", disabled: "" }, `${name} …`), entries.map(([value, text]) => html("option", { value }, text)));
const menus = [
  menu("Examples", Object.keys(examples).map((name) => [name, name]),
    (name) => open({ table: examples[name], flags: "", challenge: "", isSolver: state.isSolver })),
  menu("Challenges", Object.entries(challenges).map(([id, { title }], i) => [id, `${i + 1}. ${title}`]), task.open),
];

function showChoices() {
  const { table } = editor.question;
  modes.forEach((mode, i) => mode.setAttribute("aria-pressed", Boolean(i) === state.isSolver));
  menus[0].value = (!state.challenge && Object.keys(examples).find((name) => examples[name] === table)) || "";
  menus[1].value = state.challenge;
}

const card = root.querySelector(".bp-start");
const starter = button("Start the playground", () => {
  state.isStarted = true;
  card.replaceWith(
    html("div", { class: "bp-row bp-toolbar" }, html("div", { class: "bp-modes" }, modes), menus, button("Copy link", share)),
    status.alert, task.root, player.root, html("div", { class: "bp-columns" }, editor.root, answers.root), answers.claims, status.busy);
  modes[Number(state.isSolver)].focus({ preventScroll: true });
  root.scrollIntoView();
  edited();
});

player.stage.insertBefore(solver.root, player.stage.lastChild);
player.stage.after(board.root);
card.lastElementChild.replaceWith(status.alert, starter);
open({ table: Object.values(examples)[0], flags: "", challenge: "", isSolver: false });
addEventListener("hashchange", readLink);
readLink();
