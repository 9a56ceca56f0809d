// gzip finds repeats only in the last 32 kB, so functions that are alike should lie together.

const WINDOW_BYTES = 24_000;
const RUN = 6;
/** A run that more functions have is always in the window, and tells nothing. */
const COMMON = 200;

/** The bodies' indices in order: each is the one with the most of its runs of bytes in the window before it. */
export function byLikeness(bodies) {
  const runs = new Map();
  const runsOf = bodies.map((body, k) => {
    const own = new Set(Array.from({ length: body.length - RUN + 1 }, (_, at) => body.readUIntLE(at, RUN)));
    return [...own].map((bytes) => {
      if (!runs.has(bytes)) runs.set(bytes, { owners: [], inWindow: 0 });
      runs.get(bytes).owners.push(k);
      return runs.get(bytes);
    });
  });
  const shares = new Float64Array(bodies.length);
  const count = (k, step) => {
    for (const run of runsOf[k].filter(({ owners }) => owners.length < COMMON)) {
      const change = Math.sign(run.inWindow + step) - Math.sign(run.inWindow);
      run.inWindow += step;
      if (change) for (const owner of run.owners) shares[owner] += change / (bodies[owner].length + 30);
    }
  };
  const order = [];
  for (let oldest = 0, held = 0; order.length < bodies.length; ) {
    const best = shares.reduce((best, share, k) => (share > shares[best] ? k : best), 0);
    order.push(best);
    shares[best] = -Infinity;
    count(best, 1);
    for (held += bodies[best].length; held > WINDOW_BYTES; held -= bodies[order[oldest++]].length) count(order[oldest], -1);
  }
  return order;
}
