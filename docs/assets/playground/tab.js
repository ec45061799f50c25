// What the browser's tab keeps. Its storage holds the timeline, for a reload. Each graph
// that is opened gets an entry for Back, which holds the work as it was left there.
import { fromLink, toLink } from "./link.js";

const KEY = `playground-1 ${location.pathname}`;
const DELAY = 400; // milliseconds; browsers ration changes of address

export function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY));
  } catch {
    return null; // The reader may have forbidden storage.
  }
}

export class Tab {
  #timer;
  #visit = 0; // counts moves between entries, so that late work lands on no other

  // `onarrive(work)` gets the work of a link, or of an entry that the reader returns to.
  constructor(timeline, config, onarrive, onerror) {
    Object.assign(this, { timeline, config, onarrive, onerror });
    addEventListener("popstate", () => this.#arrive());
    addEventListener("pagehide", () => this.#store());
    document.addEventListener("visibilitychange", () => this.#store());
  }

  // Resolves to whether this is the entry that was left last, as it is after a reload.
  // The timeline is then as new as the address, or newer.
  async load() {
    const isResumed = Boolean(history.state?.work) && stored()?.hash === location.hash;
    if (isResumed) this.follow();
    else await this.#arrive();
    return isResumed;
  }

  // Call it just before the work is replaced by another graph.
  newEntry() {
    this.#visit += 1;
    this.#mark();
    history.pushState(history.state, "");
  }

  // The address follows the work, a little later.
  follow() {
    clearTimeout(this.#timer);
    if (!this.timeline.isBlank) this.#timer = setTimeout(() => this.write(), DELAY);
  }

  async write() {
    const [visit, work] = [this.#visit, this.timeline.present];
    const hash = await toLink(work, this.config.challenges);
    if (visit === this.#visit && work === this.timeline.present) history.replaceState({ work }, "", hash);
  }

  #mark() {
    history.replaceState({ work: this.timeline.present }, "");
  }

  async #arrive() {
    const visit = (this.#visit += 1);
    clearTimeout(this.#timer);
    let work = history.state?.work;
    try {
      work ??= await fromLink(location.hash, this.config.challenges, this.config.maxBytes);
    } catch (error) {
      return this.onerror(error.message);
    }
    if (visit !== this.#visit) return;
    if (work) this.onarrive(work);
    if (!this.timeline.isBlank) this.#mark();
    this.follow();
  }

  // If the storage is full, the steps that are farthest from the present are left out.
  #store() {
    const { steps, index, isBlank } = this.timeline;
    if (isBlank) return;
    for (let reach = steps.length; reach > 0; reach >>= 1) {
      const first = Math.max(0, index + 1 - reach);
      try {
        sessionStorage.setItem(KEY, JSON.stringify({ steps: steps.slice(first, index + reach), index: index - first, hash: location.hash }));
        return;
      } catch {
        continue;
      }
    }
  }
}
