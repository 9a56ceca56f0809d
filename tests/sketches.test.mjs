// The sketches alone: which boards they build for, and what they do on an emulated Uno's own clock.
import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { AREF_V, CLOCK_HZ, Uno, build } from "./support/uno.mjs";

const PERIOD_S = 1 / 500;
const FRAME_BYTES = 17;

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "oculab-"));
const elsewhere = () => fs.mkdtempSync(path.join(folder, "board-"));
before(() => ["oculab", "plain"].forEach((sketch) => build(folder, sketch)));
after(() => fs.rmSync(folder, { recursive: true }));

function crc8(bytes) {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x80 ? 7 : 0)) & 255;
  }
  return crc;
}

function command(letter, value) {
  const body = [letter.charCodeAt(0), value];
  return [0xa6, ...body, crc8(body)];
}

/** The whole lines that a board has printed. */
const lines = (board) => Buffer.from(board.sent).toString().split("\n").slice(0, -1);
/** How far the worst of some times is from its place on a grid of 500 Hz. */
const worstS = (timesS) => Math.max(...timesS.map((timeS, n) => Math.abs(timeS - timesS[0] - n * PERIOD_S)));
const near = (value, wanted, within) => assert.ok(Math.abs(value - wanted) <= within, `${value} is not within ${within} of ${wanted}`);

for (const board of ["mega", "leonardo", "pro8mhz"]) {
  test(`the reference firmware refuses a ${board}, and the plain sketch builds for it`, () => {
    assert.throws(() => build(elsewhere(), "oculab", board), /#error "This firmware is only for an ATmega328P at 16 MHz/);
    const out = elsewhere();
    build(out, "plain", board);
    assert.ok(fs.statSync(path.join(out, "plain.bin")).size > 1000);
  });
}

test("the plain sketch keeps 500 Hz with its longest lines, across the wrap of micros()", (t) => {
  const timesS = [];
  const board = new Uno(folder, "plain", (channel, timeS) => {
    if (channel === 0) timesS.push(timeS);
    return [5, 4.9][channel];
  });
  board.startBeforeWrap(2);
  board.run(4);
  t.diagnostic(`${timesS.length} samples, the worst ${(1e6 * worstS(timesS)).toFixed(1)} µs off`);
  near(timesS.length, 2000, 1);
  near(worstS(timesS), 0, 30e-6);
  near(lines(board).length, timesS.length, 1);
  assert.deepEqual(new Set(lines(board)), new Set(["1023,1003"]));
  near(board.usart.baudRate, 115200, 0.025 * 115200);
});

test("the plain sketch prints the samples of a hold-up as missing, and the later ones keep their place", () => {
  // A count for each sample's time, so that a line tells when it was taken.
  const board = new Uno(folder, "plain", (_channel, timeS) => (5 * (Math.round(timeS / PERIOD_S) + 0.5)) / 1024);
  board.run(0.2);
  const convert = board.adc.onADCRead;
  board.adc.onADCRead = (input) => {
    board.adc.onADCRead = convert;
    board.cpu.addClockEvent(() => convert(input), 0.1 * CLOCK_HZ);
  };
  board.run(0.8);
  const printed = lines(board);
  near(printed.length, 499, 1);
  const missing = printed.filter((line) => line === "nan,nan").length;
  assert.ok(missing >= 49 && missing < 80, `${missing} missing`);
  const misplaced = printed.filter((line, n) => Math.abs(parseInt(line) - (n + 1)) > 1);
  assert.ok(misplaced.length <= 1, "only the sample that was held up is late");
  assert.equal(printed.at(-1), `${printed.length},${printed.length}`);
});

test("the reference firmware never drives AREF, converts within the data sheet's clock, and loses no frame to commands", () => {
  const timesS = [];
  const board = new Uno(folder, "oculab", (channel, timeS) => {
    assert.ok(!board.drivesAref);
    assert.equal(CLOCK_HZ / board.adc.prescaler, 125e3);
    if (channel === 0) timesS.push(timeS);
    return (AREF_V * (100 * channel + 50.5)) / 1024;
  });
  for (let n = 0; n < 1000; n++) board.heard.push(...command("P", n % 256), ...command("T", 20));
  // This ends during the conversions of frame 500, just after frame 499 has left.
  board.run(1.0005);
  assert.equal(timesS.length, 500);
  near(worstS(timesS), 0, 30e-6);
  assert.equal(board.sent.length, 499 * FRAME_BYTES);
  const counts = [50, 150, 250, 350, 450, 550].flatMap((count) => [count >> 8, count & 255]);
  for (let n = 0; n < timesS.length - 1; n++) {
    const body = [n % 256, 0x88, ...counts];
    assert.deepEqual(board.sent.slice(n * FRAME_BYTES, (n + 1) * FRAME_BYTES), [0xa6, 0x59, ...body, crc8(body)]);
  }
});

test("a duty with a limit falls to 0 when it is not repeated, across the wrap of millis()", () => {
  const board = new Uno(folder, "oculab", () => 1);
  board.startBeforeWrap(0.9);
  for (let repeat = 0; repeat < 3; repeat++) {
    board.heard.push(...command("P", 128), ...command("T", 5));
    near(board.run(0.4), 0.5, 0.02);
  }
  near(board.run(0.09), 0.5, 0.02);
  board.run(0.02);
  assert.equal(board.run(0.2), 0);
});

test("a host that knows only P keeps its duty, even straight after one that set a limit", () => {
  const board = new Uno(folder, "oculab", () => 1);
  board.heard.push(...command("P", 255), ...command("T", 1), ...command("P", 64));
  board.run(3);
  near(board.run(0.2), 0.25, 0.02);
});
