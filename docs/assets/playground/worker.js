// Python, off the page's thread. It fetches Pyodide and the package, and sends nothing.
const BYTES = 13e6; // roughly, and only for the bar
const fetchPlainly = self.fetch;
const report = (doing, done, most) => postMessage({ progress: [doing, done, most] });
const fail = (error) => postMessage({ fatal: String(error.message ?? error).trim().split("\n").pop() });
let loaded = 0;
let desk;

async function count(body) {
  const reader = body.getReader();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    loaded += chunk.value.length;
    if (!desk) report("Loading Python", Math.min(loaded, BYTES), BYTES);
  }
}

// It never settles, as the page now ends this worker.
function lost(address) {
  const { host, pathname } = new URL(address, location.href);
  return new Promise(() => fail(`${pathname.split("/").pop()} could not be loaded from ${host}; check your connection`));
}

// Pyodide reports no progress, and waits for ever on a file that does not come.
self.fetch = async (address, options) => {
  const response = await fetchPlainly(address, options).catch(() => undefined);
  if (!response?.ok) return lost(address);
  count(response.clone().body).catch(() => lost(address));
  return response;
};

async function start(indexURL) {
  const code = fetch("python.zip").then((response) => response.arrayBuffer());
  const { loadPyodide } = await import(`${indexURL}pyodide.mjs`).catch(() => lost(`${indexURL}pyodide.mjs`));
  const python = await loadPyodide({ indexURL });
  python.unpackArchive(await code, "zip", { extractDir: "/code" });
  report("Starting the solver");
  python.runPython("import sys; sys.path.append('/code')");
  desk = python.pyimport("blossomplay.desk").Desk(report);
  postMessage({ answer: "{}" });
}

self.onmessage = async ({ data }) => {
  try {
    if (data.start) await start(data.start);
    else postMessage({ answer: desk.answer(data.request) });
  } catch (error) {
    fail(error);
  }
};
