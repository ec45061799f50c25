// The page's line to the worker. To cancel is to end it; the next request starts another.
const PATIENCE = 2000; // milliseconds, for an answer that is no longer wanted

export class Cancelled extends Error {}

export class Python {
  #worker;
  #waiting; // how to settle the one request that the worker has
  #queue = Promise.resolve();
  #era = 0; // a request from an earlier era is no longer wanted
  #isReady = false;

  // `onprogress(doing, done, most)` gets no arguments when the worker falls idle.
  constructor(address, onprogress) {
    this.address = new URL(address, import.meta.url).href;
    this.onprogress = onprogress;
  }

  ask(request) {
    const era = this.#era;
    const answer = this.#queue.then(async () => {
      if (era === this.#era && !this.#worker) await this.#start();
      if (era !== this.#era) throw new Cancelled();
      return this.#send({ request: JSON.stringify(request) });
    });
    this.#queue = answer.catch(() => {}).then(() => this.onprogress());
    return answer;
  }

  cancel(error = new Cancelled()) {
    this.#era += 1;
    this.#end(error);
  }

  // Makes way for the next request. A short run is left to end, since starting again takes longer.
  hurry() {
    this.#era += 1;
    const waiting = this.#isReady && this.#waiting;
    if (waiting) setTimeout(() => waiting === this.#waiting && this.#end(new Cancelled()), PATIENCE);
  }

  #end(error) {
    this.#worker?.terminate();
    this.#waiting?.reject(error);
    [this.#worker, this.#waiting, this.#isReady] = [undefined, undefined, false];
  }

  async #start() {
    this.onprogress("Loading Python");
    const worker = (this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" }));
    worker.onerror = () => this.cancel(new Error("its worker could not be loaded"));
    worker.onmessage = ({ data }) => {
      if (worker !== this.#worker) return;
      if (data.progress) return this.onprogress(...data.progress);
      if (data.fatal) return this.cancel(new Error(data.fatal));
      this.#waiting.resolve(JSON.parse(data.answer));
      this.#waiting = undefined;
    };
    await this.#send({ start: this.address });
    this.#isReady = true;
  }

  #send(message) {
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      this.#worker.postMessage(message);
    });
  }
}

// Calls that come while `work` runs are folded into one more run after it.
export function latest(work) {
  let [isRunning, isWanted] = [false, false];
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      isRunning = false;
    }
  };
}
