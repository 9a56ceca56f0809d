// Figures from Chromium, for scripts/bench: node scripts/bench_page.mjs WORKLOADS.wasm SCIPY_SECONDS [--soak]
import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { chords, clock } from "../tests/support/boards.mjs";
import { DIST, button, connect, frames, go, moreFrames, open, status } from "../tests/support/browser.mjs";
import { until } from "../tests/support/until.mjs";

const [workloads, scipyS, soak] = process.argv.slice(2);
const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
/** Activity like a muscle's, which fills each column of pixels. */
const busy = (n, k) => 4000 + Math.round(900 * Math.sin(n / 700 + k) + ((n * (7919 + 2 * k)) % 997));

/** Times each animation frame, notes the frame in which bytes arrive, and can stop frames and timers. */
function probe() {
  const [frame, read] = [requestAnimationFrame, ReadableStreamDefaultReader.prototype.read];
  const state = (window.probe = { costs: [], count: 0, hidden: false, held: [] });
  const unlessHidden = (call) => (...values) => (state.hidden ? state.held.push(() => call(...values)) : call(...values));
  window.requestAnimationFrame = (draw) => {
    let start;
    const id = frame(unlessHidden((time) => ((start = performance.now()), draw(time))));
    // The page's effects run between the two.
    frame(() => start && (state.costs.push(performance.now() - start), state.count++, state.drawn?.()));
    return id;
  };
  for (const name of ["setTimeout", "setInterval"]) {
    const set = window[name];
    window[name] = (call, ms) => set(name === "setTimeout" ? unlessHidden(call) : () => state.hidden || call(), ms);
  }
  ReadableStreamDefaultReader.prototype.read = function () {
    return read.call(this).then((result) => (result.value && state.arrived?.(result.value), result));
  };
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = (...all) => instantiate(...all).then((made) => ((state.memory = made.instance.exports.memory), made));
}

async function inPage(work) {
  const endings = [];
  const t = { after: (ending) => endings.unshift(ending) };
  try {
    await work({ t, ...(await open(t, { before: probe })) });
  } finally {
    for (const ending of endings) await ending();
  }
}

const spiker = (t, cable) => clock(t, cable, 10_000, (n) => [128 | (busy(n, 0) >> 7), busy(n, 0) & 127]);

async function core({ page }) {
  await page.goto("about:blank");
  const { filterMs, pipelineMs, events } = await page.evaluate(async (base64) => {
    const { exports } = (await WebAssembly.instantiate(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)))).instance;
    const timed = (work) => ((start) => [work(), performance.now() - start])(performance.now());
    const at = exports.samples(16 * 60_000);
    const input = Float64Array.from({ length: 16 * 60_000 }, (_, n) => Math.sin(n * n));
    // The copy is timed, as it is natively: sosfilt makes one too.
    const copyAnd = (filter) => () => {
      new Float64Array(exports.memory.buffer, at, input.length).set(input);
      filter();
    };
    const bestMs = (work) => Math.min(...Array.from({ length: 25 }, () => timed(work)[1]));
    const filterMs = { "A file's filter": bestMs(copyAnd(exports.filter_file)), "The live plot's filter": bestMs(copyAnd(exports.filter_live)) };
    exports.prepare(120);
    const runs = Array.from({ length: 4 }, () => timed(exports.pipeline));
    return { filterMs, pipelineMs: Math.min(...runs.map((run) => run[1])), events: runs[0][0] };
  }, fs.readFileSync(workloads, "base64"));
  for (const [path, ms] of Object.entries(filterMs)) {
    console.log(`${path}, 16 channels through 8 sections, WASM: ${ms.toFixed(1)} ms; native sosfilt ${(1e3 * scipyS).toFixed(1)} ms; ${(ms / (1e3 * scipyS)).toFixed(2)} times its time`);
  }
  console.log(`Bytes to events, WASM: 120 s and ${events} events in ${pipelineMs.toFixed(0)} ms; x${(120e3 / pipelineMs).toFixed(0)} real time`);
}

const drawing = (name, rateHz, plug) => async ({ t, page, cable }) => {
  plug(t, cable);
  await connect(page);
  await moreFrames(page, rateHz);
  // Every lane then has its raw trace behind it, which is twice the drawing.
  await go(page, "Filters");
  await page.getByLabel("Presets").selectOption({ label: "EMG" });
  await button(page, "Use on all channels").click();
  await go(page, "Workbench");
  await moreFrames(page, 10 * rateHz);
  await page.evaluate(() => (probe.costs = []));
  await moreFrames(page, 8 * rateHz);
  const costs = await page.evaluate(() => probe.costs);
  console.log(`Drawing ${name}: 95% of frames within ${quantile(costs, 0.95).toFixed(1)} ms of script (half a frame is 8.3); ${(costs.length / 8).toFixed(0)} frames a second`);
};

async function latency({ t, page, cable }) {
  let level = 100;
  clock(t, cable, 500, () => `${level},${level}\n`);
  await connect(page);
  await moreFrames(page, 500);
  await page.getByLabel("Window").selectOption({ label: "0.5 s" });
  const counts = [];
  for (let k = 0; k < 20; k++) {
    await moreFrames(page, 400);
    // A flat trace lies in the middle of its lane, and a step inks pixels above that.
    await page.evaluate((next) => {
      const canvas = document.querySelector(".traces canvas[role=img]");
      const inked = () => canvas.getContext("2d").getImageData(canvas.width - 200, Math.round(0.15 * canvas.height), 200, 1).data.some((byte) => byte);
      probe.result = new Promise((resolve) => {
        probe.arrived = (bytes) => {
          if (!new TextDecoder().decode(bytes).includes(`${next}\n`)) return;
          const from = probe.count;
          [probe.arrived, probe.drawn] = [undefined, () => inked() && ((probe.drawn = undefined), resolve(probe.count - from))];
        };
      });
    }, level + 100);
    level += 100;
    counts.push(await page.evaluate(() => probe.result));
  }
  console.log(`A byte to its pixel: at most ${Math.max(...counts)} frames in ${counts.length} steps`);
}

async function recording({ t, page, cable }) {
  const board = spiker(t, cable);
  await connect(page);
  await moreFrames(page, 20_000);
  await go(page, "Filters");
  await page.getByLabel("Presets").selectOption({ label: "EOG" });
  await button(page, "Record").click();
  const [began, megabytes] = [board.sent, []];
  for (let half = 1; half <= 28; half++) {
    await page.getByLabel("Cutoff (Hz)").fill(String(20 + half));
    await page.evaluate((hidden) => (probe.hidden = hidden), half % 4 === 0);
    await until(() => board.sent >= began + half * 300_000, "half a minute");
    megabytes.push(await page.evaluate(() => ((probe.hidden = false), probe.held.splice(0).forEach((call) => call()), Math.round(probe.memory.buffer.byteLength / 1e6))));
  }
  board.running = false;
  await page.getByText("The board has stopped sending").waitFor();
  await page.getByRole("button", { name: /^Stop \d/ }).click();
  await page.getByText("is in Recordings").waitFor();
  const [count, breaks] = await page.evaluate(async () => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const chunks = await answer((await answer(indexedDB.open("oculab"))).transaction("chunks").objectStore("chunks").getAll());
    const samples = chunks.flatMap((chunk) => Array.from(new Float64Array(chunk.buffer)));
    // The saw in the signal advances by a fixed amount each sample, so a missing one shows.
    const breaks = samples.filter((x, n) => n && !([-3, -2, -1, 0, 1, 2, 3].some((slack) => (((x - samples[n - 1] - 7919 + slack) % 997) + 997) % 997 === 0))).length;
    return [samples.length, breaks];
  });
  console.log(`Recording ${(count / 6e5).toFixed(1)} min at 10 kHz, a quarter of it hidden: ${count} samples stored of ${board.sent - began} sent, ${breaks} breaks, ${await status(page, "lost")} lost`);
  console.log(`WASM memory each half minute, MB: ${megabytes.join(" ")}`);
}

const kB = fs.readdirSync(DIST).filter((name) => /\.(html|css|js|wasm)$/.test(name)).reduce((sum, name) => sum + gzipSync(fs.readFileSync(`${DIST}/${name}`), { level: 9 }).length / 1e3, 0);
console.log(`HTML, CSS, JS and WASM, gzipped: ${kB.toFixed(0)} kB, of the 2000 kB allowed`);
const wide = (t, cable) => chords(t, cable, { name: "BENCH", rateHz: 1000, values: (n) => Array.from({ length: 16 }, (_, k) => busy(n, k)) });
const quick = [core, drawing("16 channels at 1 kHz", 1000, wide), drawing("one channel at 10 kHz", 10_000, spiker), latency];
for (const work of soak === "--only-soak" ? [recording] : [...quick, ...(soak ? [recording] : [])]) await inPage(work);
