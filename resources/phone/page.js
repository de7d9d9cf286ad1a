// The phone's page: joining, moving among the questions, and handing in until acknowledged.

import { Desk } from "./desk.js";
import { $, counted, say, show } from "./dom.js";
import { Link } from "./link.js";
import { gaps, outcome, showOverview } from "./overview.js";
import { Pictures } from "./pictures.js";
import { QuestionView } from "./question.js";

const PAUSE = 500; // ms without typing, after which a worksheet's answers are sent
const HURRY = 60; // seconds

const desk = new Desk();
const link = new Link(hello, heard, lost);
const pictures = new Pictures(render);
const view = new QuestionView(typed);
let joining = null; // the code and name, until they are answered
let refusal = null; // why the class will not have this window
let tried = false; // whether a connection has failed
let sending = 0;

function hello() {
  if (joining) return joining;
  if (refusal) return null;
  desk.load();
  render();
  return desk.seat && { token: desk.seat.token, has: Object.keys(desk.handouts) };
}

function heard(message) {
  if (message.type === "welcome") {
    joining = null;
    desk.sit(message);
    send();
  } else if (message.type === "handout") {
    desk.take(message);
  } else if (message.type === "standing") {
    desk.stand(message);
    if (desk.tasks.some((task) => task.unsent)) sendSoon(); // its handout may only now have come
  } else if (message.type === "refused" && !["malformed", "flood"].includes(message.reason)) {
    link.hangUp();
    joining = null;
    refusal = message;
    if (message.reason === "unknown") {
      refusal = { text: "Join with the code on the instructor's screen." };
      $("name").value = desk.seat.name;
      desk.leave();
    }
  }
  render();
}

function lost() {
  tried = true;
  render();
}

function send() {
  clearTimeout(sending);
  for (const task of desk.tasks) if (task.unsent) link.send(task.message);
}

function sendSoon() {
  clearTimeout(sending);
  sending = setTimeout(send, PAUSE);
}

// Make a change to the present assignment, and keep it before anything else happens.
function change(act) {
  act(desk.task);
  if (refusal?.reason !== "replaced") desk.save();
  render();
}

function typed(text) {
  change((task) => {
    if (task.closed) return;
    if (task.isWorksheet) task.give(task.work.at, text);
    else task.work.drafts[task.work.at] = text;
  });
  if (desk.task.left !== null && desk.task.left < 2) send();
  else sendSoon();
}

// To a question or, with "", to the list.
function go(id) {
  change((task) => (task.work.at = id));
  if (!id) scrollTo(0, 0);
  send();
}

// The list stands before the first question and after the last.
function step(by) {
  const { questions, work } = desk.task;
  go(questions[questions.findIndex(({ id }) => id === work.at) + by]?.id ?? "");
}

function status() {
  if (joining) return [tried ? "⚠ The class does not answer. Are you on its Wi-Fi?" : "Joining…", "warning"];
  if (!desk.seat) return ["", ""];
  const waiting = desk.tasks.filter((task) => task.unsent);
  const count = waiting.flatMap((task) => task.all.filter(({ id }) => task.isUnsent(id))).length;
  const kept = desk.keeping ? "kept here" : "do not reload";
  const unsent = `${count ? counted(count, "answer") : "Your work is"} not sent yet`;
  if (link.up) return waiting.length ? [`Sending… ${unsent}`, "warning"] : ["✓ Connected. Nothing is waiting to be sent.", ""];
  const why = refusal ? "Not in the class" : tried ? "No signal" : "Connecting";
  return [`⚠ ${why}. ${waiting.length ? `${unsent}, ${kept}.` : "Nothing is waiting to be sent."}`, "warning"];
}

function showClock(task) {
  const left = task && !task.closed && task.left !== null ? Math.ceil(task.left) : null;
  const time = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")} left`;
  say("clock", left === null ? "" : time, left <= HURRY ? "warning" : "");
}

function showTasks(current) {
  const tasks = desk.tasks;
  const ids = tasks.map(({ id }) => id).join();
  if ($("tasks").dataset.ids !== ids) {
    $("tasks").dataset.ids = ids;
    $("tasks").replaceChildren(...tasks.map(({ id, handout }) => new Option(handout.title, id)));
  }
  $("tasks").value = current.id;
  show("tasks", tasks.length > 1);
}

function showMoves(task, question) {
  const last = question?.id === task.questions[task.questions.length - 1].id;
  const begun = Object.keys(task.work.answers).length > 0;
  const handing = !question && task.isWorksheet && begun && !task.closed && !refusal;
  show("moves", !task.isPoll || task.closed);
  show("back", question);
  show("all", question);
  show("hand-in", handing);
  say("next", !question ? "First question" : last ? "Finish" : "Next", handing ? "" : "primary");
}

function showTask(task) {
  const question = task.questions.find(({ id }) => id === task.work.at);
  showTasks(task);
  say("outcome", outcome(task));
  show("overview", !question);
  show("question", question);
  showMoves(task, question);
  if (link.up) pictures.want(desk.seat.token, task, question?.place ?? 0);
  if (question) {
    view.show(task, question, pictures.of(task, question.place), Boolean(refusal));
  } else {
    view.forget();
    showOverview(task, !task.closed && !refusal, go);
  }
}

function render() {
  const { seat, task } = desk;
  const forgetful = seat && !desk.keeping ? "This browser is not keeping your work. Do not reload or close the page." : "";
  say("who", seat?.name ?? "Pump Panel Trainer");
  say("status", ...status());
  say("notice", refusal?.text ?? forgetful);
  show("notice", refusal || forgetful);
  show("resume", seat && refusal);
  say("resume", refusal?.reason === "replaced" ? "Go on in this window" : "Try to join again");
  show("join", !seat);
  show("waiting", seat && !task && !refusal);
  say("class", seat?.title ?? "");
  show("task", task);
  const idle = !task || refusal || (task.closed && !task.work.at);
  show("leave", seat && idle && refusal?.reason !== "replaced");
  showClock(task);
  if (!link.up) pictures.stop();
  if (task) showTask(task);
}

$("join").onsubmit = (event) => {
  event.preventDefault();
  link.hangUp();
  joining = { code: $("code").value, name: $("name").value };
  refusal = null;
  tried = false;
  link.connect();
  render();
};

$("asking").onsubmit = (event) => {
  event.preventDefault();
  const { isWorksheet, work } = desk.task;
  if (isWorksheet) return step(1);
  if (!work.drafts[work.at]?.trim()) return;
  change((task) => task.give(work.at, work.drafts[work.at]));
  $("answer").blur();
  send();
  $("sent").scrollIntoView({ block: "nearest" });
};

$("hand-in").onclick = () => {
  if (!confirm(`Hand in?\n${gaps(desk.task)}`)) return;
  change((task) => task.closed || task.finish());
  scrollTo(0, 0);
  send();
};

$("leave").onclick = () => {
  const unsent = desk.tasks.some((task) => task.unsent) ? " Some of your work has not been sent." : "";
  if (!confirm(`Leave the class?${unsent} To come back as yourself, you will need the instructor.`)) return;
  link.hangUp();
  refusal = null;
  desk.leave();
  render();
};

$("resume").onclick = () => {
  refusal = null;
  link.connect();
};

$("tasks").onchange = () => change(() => (desk.current = $("tasks").value));
$("back").onclick = () => step(-1);
$("next").onclick = () => step(1);
$("all").onclick = () => go("");
$("answer").onblur = () => setTimeout(render, 300); // later, or the page would move under a tap
document.addEventListener("visibilitychange", send);

// The QR code puts the class's code after the "#".
function readCode() {
  $("code").value = location.hash.replace(/\D/g, "");
}

addEventListener("hashchange", readCode);
setInterval(() => (desk.task?.left === 0 ? render() : showClock(desk.task)), 500);
readCode();
render();
link.connect();
