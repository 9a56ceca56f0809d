// The page's Workers, as a test sees them: waiting for their answers, and making them die.
import { until } from "./until.mjs";

/** Runs in the page before anything else. It counts each living Worker's unanswered requests. */
export function watchWorkers() {
  const owed = new Map();
  const waiters = [];
  const check = () => [...owed.values()].some(Boolean) || waiters.splice(0).forEach((resolve) => resolve());
  // A channel is the one timer that a stopped clock leaves running. The page's effects run before it fires.
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = check;
  window.workersIdle = () => new Promise((resolve) => (waiters.push(resolve), port2.postMessage(0)));
  window.Worker = class extends Worker {
    constructor(...all) {
      super(...all);
      owed.set(this, 0);
      this.addEventListener("message", ({ data }) => {
        if (data.isAnswer && owed.has(this)) owed.set(this, owed.get(this) - 1);
        if (waiters.length) port2.postMessage(0);
      });
    }
    postMessage(data, ...rest) {
      if (data.body) owed.set(this, owed.get(this) + 1);
      super.postMessage(data, ...rest);
    }
    terminate() {
      owed.delete(this);
      port2.postMessage(0);
      super.terminate();
    }
  };
}

/** Waits until every Worker has answered all that it was sent, and the page has shown that. */
export const settle = (page) => page.evaluate(() => workersIdle());

/** Ways for a Worker to die: each runs inside it. */
export const DEATHS = {
  "an uncaught error": () => void setTimeout(() => { throw new RangeError("out of memory"); }),
  "a panic": () => void setTimeout(() => onmessage({ data: { body: new Uint8Array([0xc1]), files: [] } })),
  "a silent end": () => void setTimeout(() => close()),
  "an endless loop": () => void setTimeout(() => { for (;;); }),
};

/** Kills the newest Worker, and waits until it has gone. */
export async function kill(page, death) {
  const worker = page.workers().at(-1);
  await worker.evaluate(death);
  await until(() => !page.workers().includes(worker), "the Worker to end");
}
