// The table and its flags. They are the question; all else on the page follows them.
import { fill, html } from "../player/dom.js";
import { base64 } from "./link.js";

export class Editor {
  table = html("textarea", { rows: 11, spellcheck: "false", autocapitalize: "off", wrap: "off", "aria-label": "The table" });
  flags = html("input", { type: "text", spellcheck: "false", autocapitalize: "off", placeholder: "such as --maximize" });
  #says = html("div", { class: "bp-reading" });
  #fileNotes = [];

  // `decode(bytes)` resolves to Python's reading of a file. `onfile` gets that.
  constructor({ maxBytes, zone, decode, ontype, onfile }) {
    const take = async (files) => {
      const [file] = files;
      if (files.length > 1) return onfile({ error: "drop one file at a time" }, "Several files");
      const bytes = await file.slice(0, maxBytes + 1).arrayBuffer().catch(() => undefined);
      const read = bytes ? await decode(base64(new Uint8Array(bytes))) : { error: "this is no file that can be read" };
      if (!read) return;
      onfile(read, file.name);
      this.#fileNotes = read.notes ?? this.#fileNotes;
    };
    const chooser = html("input", { type: "file" });
    chooser.onchange = () => chooser.files.length && take([...chooser.files]).then(() => (chooser.value = ""));
    zone.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
    zone.ondrop = (event) => {
      if (!event.dataTransfer.files.length) return;
      event.preventDefault();
      take([...event.dataTransfer.files]);
    };
    this.table.oninput = this.flags.oninput = ontype;
    this.root = html("section", { class: "bp-editor" }, html("h2", {}, "The table"),
      html("p", {}, "Type or paste edges, a matrix or points here, or drop a CSV file."),
      this.table, this.#says, html("label", {}, "Flags ", this.flags), html("label", {}, "Or open a file ", chooser));
  }

  get question() {
    return { table: this.table.value, flags: this.flags.value };
  }

  set question({ table, flags }) {
    [this.table.value, this.flags.value, this.#fileNotes] = [table, flags, []];
  }

  show({ error, doubts = [], notes = [] }) {
    fill(this.#says,
      error && html("p", { class: "bp-error" }, `Error: ${error}`),
      doubts.map((doubt) => html("p", { class: "bp-doubt" }, `Warning: ${doubt}`)),
      [...this.#fileNotes, ...notes].map((note) => html("p", {}, `Note: ${note}.`)));
  }
}
