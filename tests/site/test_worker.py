"""The playground's line to its worker, with a stand-in that answers when told to."""

import pytest

SET_UP = """async () => {
  const { Python } = await import("../assets/playground/python.js");
  const log = [];
  let last;
  window.Worker = class {
    constructor() { last = this; }
    postMessage({ request }) {
      log.push(request ? `run ${JSON.parse(request)}` : "start");
    }
    terminate() { log.push("end"); }
  };
  const python = new Python("pyodide/", () => {});
  window.line = {
    log,
    ask: (name) => void python.ask(name)
      .then(() => log.push(`got ${name}`), () => log.push(`lost ${name}`)),
    answer: () => last.onmessage({ data: { answer: "{}" } }),
    hurry: () => python.hurry(),
    cancel: () => python.cancel(),
  };
}"""


@pytest.mark.parametrize(
    ("script", "log"),
    [
        pytest.param(
            "ask a, answer, hurry, ask b, answer, wait, answer",
            "start, run a, got a, run b, got b",
            id="a short run is left to end",
        ),
        pytest.param(
            "ask a, answer, ask b, hurry, ask c, wait, answer, answer",
            "start, run a, end, lost a, lost b, start, run c, got c",
            id="a long run ends, but not what was asked since",
        ),
        pytest.param(
            "ask a, hurry, ask b, wait, answer, answer",
            "start, lost a, run b, got b",
            id="a run that is unwanted before Python has loaded never begins",
        ),
        pytest.param(
            "ask a, answer, ask b, cancel",
            "start, run a, end, lost a, lost b",
            id="to cancel is to end all",
        ),
    ],
)
def test_only_unwanted_work_is_ended(address, page, script, log):
    page.clock.install(time=0)
    page.clock.pause_at(1000)
    page.goto(f"{address}playground/")
    page.evaluate(SET_UP)
    for words in script.split(", "):
        if words == "wait":
            page.clock.run_for(60_000)
        else:
            page.evaluate("([verb, name]) => line[verb](name)", words.split())
    assert ", ".join(page.evaluate("line.log")) == log
