// The fields for the table and its flags, and how Python read them.
import { fill, html } from "../player/dom.js";
import { base64 } from "./link.js";

const PAUSE = 1000; // milliseconds; typing after such a pause is a new step to undo

// Only the part that differs is replaced, so the caret lands where the change is.
function put(field, text) {
  const old = field.value;
  if (old === text) return;
  const most = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === text[start]) start += 1;
  while (start + end < most && old.at(-1 - end) === text.at(-1 - end)) end += 1;
  field.value = text;
  if (field === document.activeElement) field.setSelectionRange(text.length - end, text.length - end);
}

export class Editor {
  #table = html("textarea", { rows: 11, spellcheck: "false", autocapitalize: "off", wrap: "off", "aria-label": "The table" });
  #flags = html("input", { type: "text", spellcheck: "false", autocapitalize: "off", placeholder: "such as --maximize" });
  #says = html("div", { class: "bp-reading" });
  #file = {}; // the last one that was opened, with the notes on it
  #typing = {};

  // `decode(bytes)` resolves to Python's reading of a file. `onfile` gets that.
  constructor({ maxBytes, zone, decode, onedit, onfile }) {
    const take = async (files) => {
      const [file] = files;
      if (files.length > 1) return onfile({ error: "drop one file at a time" }, "The files");
      const bytes = await file.slice(0, maxBytes + 1).arrayBuffer().catch(() => undefined);
      const read = bytes ? await decode(base64(new Uint8Array(bytes))) : { error: "it is not a file that can be read" };
      if (!read) return;
      if (!read.error) this.#file = read;
      onfile(read, file.name);
    };
    const chooser = html("input", { type: "file" });
    chooser.onchange = () => chooser.files.length && take([...chooser.files]).then(() => (chooser.value = ""));
    zone.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
    zone.ondrop = (event) => {
      if (!event.dataTransfer.files.length) return;
      event.preventDefault();
      take([...event.dataTransfer.files]);
    };
    this.#table.oninput = this.#flags.oninput = (event) => onedit({ table: this.#table.value, flags: this.#flags.value }, this.#gesture(event));
    this.root = html("section", { class: "bp-editor" }, html("h2", {}, "The table"),
      html("p", {}, "Type or paste edges, a matrix or points here, or drop a CSV file."),
      this.#table, this.#says, html("label", {}, "Flags ", this.#flags), html("label", {}, "Or open a file ", chooser));
  }

  show({ table, flags }) {
    put(this.#table, table);
    put(this.#flags, flags);
  }

  showReading({ error, doubts = [], notes = [] }) {
    const fileNotes = this.#file.table === this.#table.value ? this.#file.notes : [];
    fill(this.#says,
      error && html("p", { class: "bp-error" }, `Error: ${error}`),
      doubts.map((doubt) => html("p", { class: "bp-doubt" }, `Warning: ${doubt}`)),
      [...fileNotes, ...notes].map((note) => html("p", {}, `Note: ${note}.`)));
  }

  // Keys that follow each other in one field are one gesture. A paste or a cut is its own.
  #gesture({ target, timeStamp, inputType, data }) {
    const isKey = /^(insert(Text|LineBreak|CompositionText)|deleteContent)/.test(inputType) && !data?.includes("\n");
    const last = this.#typing;
    const goesOn = isKey && last.isKey && target === last.target && timeStamp - last.timeStamp < PAUSE;
    this.#typing = { isKey, target, timeStamp, gesture: goesOn ? last.gesture : { isTyping: true } };
    return this.#typing.gesture;
  }
}
