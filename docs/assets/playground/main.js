// Wires the parts together. Each of them changes the work only through the timeline,
// and each change comes back through `render`, and then through Python's answer.
import { button, fill, html } from "../player/dom.js";
import { Player } from "../player/player.js";
import { Answers } from "./answers.js";
import { Board } from "./board.js";
import { Editor } from "./editor.js";
import { Handles } from "./handles.js";
import { Cancelled, latest, Python } from "./python.js";
import { Solver } from "./solver.js";
import { Status } from "./status.js";
import { stored, Tab } from "./tab.js";
import { Task } from "./task.js";
import { Timeline } from "./timeline.js";
import { Toolbar } from "./toolbar.js";
import { challengeOf, isSameGraph, isSameWork, newWork } from "./work.js";

const root = document.querySelector(".bp-playground");
const config = JSON.parse(root.querySelector("script").textContent);
const { examples, challenges } = config;
let shown; // the work that the picture is of, and whether that is a board
let linked; // the work that the address brought
let waiting;

const timeline = new Timeline(stored(), newWork(Object.values(examples)[0]), render);
const status = new Status({ oncancel: () => stop("You cancelled the run."), onretry: () => render() });
const tab = new Tab(timeline, config, arrive, (message) => status.notice(message));
const python = new Python(config.pyodide, (...progress) => status.progress(...progress));
const player = new Player(html("div", { class: "bp-player", hidden: "" }));
const handles = new Handles(player);
const board = new Board(player, handles, config.board, (table, gesture) => edit({ table }, gesture));
const solver = new Solver(player, handles, askAboutWork, (moves) => timeline.record({ ...timeline.present, moves }));
const answers = new Answers(askAboutWork, config.tableFile);
const unusable = html("div", { class: "bp-unusable", role: "alert" });
const task = new Task(challenges, { onopen: openChallenge, onsolution: (table) => edit({ table, flags: "" }) });
const toolbar = new Toolbar(config, timeline, {
  onexample: (table) => open(newWork(table, { isSolver: timeline.present.isSolver })),
  onchallenge: openChallenge,
  onshare: share,
});
const editor = new Editor({
  maxBytes: config.maxBytes,
  zone: root,
  decode: (bytes) => {
    python.hurry();
    return ask({ op: "decode", bytes });
  },
  onedit: edit,
  onfile: ({ error, table }, name) => {
    if (!error) return open({ ...timeline.present, table, challenge: "", moves: [] });
    if (root.dataset.phase !== "stopped") render(); // The run made way for the file.
    status.notice(`${name} could not be opened: ${error}.`);
  },
});

// Changes to the work.

function edit(fields, gesture) {
  const before = timeline.present;
  const isSame = isSameGraph(before, { ...before, ...fields });
  timeline.record({ ...before, ...fields, moves: isSame ? before.moves : [] }, gesture);
  if (!isSame && before.moves.length) status.notice("The graph has changed, so your game starts again. Undo brings it back.");
}

function open(work) {
  const { table } = timeline.present;
  const isOwn = ![...Object.values(examples), ...Object.values(challenges).map((x) => x.table)].includes(table);
  tab.newEntry();
  timeline.record(work);
  if (isOwn) status.notice("Your own graph is kept. Undo, or the browser's Back button, returns to it.");
}

function openChallenge(challenge) {
  const { table, solution } = challenges[challenge];
  open(newWork(table, { challenge, isSolver: !solution }));
}

function arrive(work) {
  linked = work;
  if (timeline.isBlank && card.isConnected) timeline.amend(work);
  else timeline.record(work);
  if (!card.isConnected) root.scrollIntoView();
}

async function share() {
  await tab.write();
  const isCopied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
  const long = location.href.length > 2000 ? " It is long, so check that it arrives whole." : "";
  status.notice(`${isCopied ? "The link is copied" : "Copy the link from the address bar"}. It holds the whole table, but no moves.${long}`);
}

// From the work to the page. No earlier answer outlives a change.

function render(isNewStep = true) {
  const { present: work, gesture } = timeline;
  const challenge = challengeOf(work, challenges);
  tab.follow();
  if (isNewStep) status.notice();
  if (card.isConnected) return invite(challenge);
  toolbar.show(work, challenge);
  task.show(challenge);
  editor.show(work);
  if (!gesture?.isDrawing) editor.showReading({});
  if (shown?.isBoard && shown.work.flags === work.flags && !work.isSolver) board.show(work.table);
  else board.close();
  solver.suspend();
  answers.clear();
  fill(unusable);
  status.stopped();
  setPhase("working");
  python.hurry();
  clearTimeout(waiting);
  waiting = setTimeout(refresh, gesture?.isTyping ? 500 : 0);
}

// The phase is "working", "ready", "stopped", or "failed" for a table that cannot be used.
function setPhase(phase) {
  const { present: work, gesture } = timeline;
  const isCurrent = shown && isSameGraph(shown.work, work) && shown.work.isSolver === work.isSolver;
  Object.assign(root.dataset, { phase, picture: isCurrent ? "current" : gesture?.isDrawing ? "trailing" : "earlier" });
  player.root.inert = !isCurrent && !board.isOpen;
}

const refresh = latest(async () => {
  if (root.dataset.phase !== "working") return;
  const { present: work, gesture } = timeline;
  const answer = await ask({ ...requestFor(work), op: work.isSolver ? "play" : "watch" });
  if (!answer) return;
  const step = gesture?.isDrawing && player.index < player.last ? player.index : Infinity;
  if (work === timeline.present) return showAnswer(work, answer, step);
  // The moats follow a drag, though each answer comes a little late.
  if (gesture?.isDrawing && timeline.gesture?.isDrawing && answer.isBoard) {
    shown = { work, isBoard: true };
    load(answer.film, step, false);
    setPhase(root.dataset.phase);
  }
});

function showAnswer(work, answer, step) {
  const error = answer.error ?? answer.why;
  shown = error ? undefined : { work, isBoard: answer.isBoard && !work.isSolver };
  editor.showReading(answer);
  fill(unusable, error && html("p", { class: "bp-error" }, `The table cannot be used: ${error}`));
  if (!error) load(answer.film, step, work.isSolver);
  if (shown?.isBoard) board.show(work.table);
  else board.close(!work.isSolver && answer.obstacle);
  setPhase(error ? "failed" : "ready");
  if (error) return;
  if (work.isSolver) solver.show(work, answer);
  else answers.show(answer, work.table);
  task.judge(answer.isWon);
}

function load(film, index, isSolver) {
  Object.assign(film, { claimsAt: "../claims/", linkTarget: "_blank", isOpen: isSolver });
  player.root.hidden = false;
  player.root.classList.toggle("bp-game", isSolver);
  player.root.classList.remove("bp-preview");
  player.controls.hidden = player.failures.hidden = isSolver;
  if (!isSolver) solver.hide();
  player.load(film, index);
}

// Asking Python.

function requestFor(work) {
  return { ...work, challenge: challengeOf(work, challenges) };
}

// Resolves to nothing if the request was cancelled, or if Python broke down.
async function ask(request) {
  try {
    status.progress("Working");
    return await python.ask(request);
  } catch (error) {
    if (!(error instanceof Cancelled)) stop(`Python stopped: ${error.message}.`);
    return undefined;
  }
}

// For the parts that already show the present work. It also resolves to nothing if that changes.
async function askAboutWork(request) {
  const work = timeline.present;
  status.stopped();
  setPhase("ready");
  const answer = await ask({ ...requestFor(work), ...request });
  return work === timeline.present ? answer : undefined;
}

function stop(why) {
  python.cancel();
  setPhase("stopped");
  status.stopped(why);
}

// Before the start.

const card = root.querySelector(".bp-start");
const starter = button("", () => {
  history.scrollRestoration = "manual"; // After a reload the page is much shorter.
  card.replaceWith(toolbar.root, task.root, unusable, player.root, html("div", { class: "bp-columns" }, editor.root, answers.root), answers.claims);
  render();
  toolbar.modes[Number(timeline.present.isSolver)].focus({ preventScroll: true });
  root.scrollIntoView();
});

function invite(challenge) {
  const work = timeline.present;
  let text = timeline.isBlank ? "Start the playground" : "Start where you left off";
  if (linked && isSameWork(work, linked)) text = "Start with the graph in this link";
  if (challenge && !work.moves.length) text = `Start the challenge “${challenges[challenge].title}”`;
  fill(starter, text);
}

player.tools.prepend(board.tools);
player.figure.append(board.help, answers.headline);
player.figure.after(solver.root);
card.lastElementChild.replaceWith(starter);
root.append(status.root);
invite(challengeOf(timeline.present, challenges));
const isResumed = await tab.load();
if (linked || isResumed) starter.scrollIntoView({ block: "nearest" });
