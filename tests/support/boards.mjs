// Pretend boards. Each puts on the cable what its maker's firmware would, in real time.

/** A value that tells which frame and channel it is. */
export const ramp = (n, channel) => 300 + ((7 * n + 150 * channel) % 400);

/** Seeded noise from -0.5 to 0.5. */
export function noise(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32 - 0.5;
}

/** Sends `frame(n)` at a rate while `running`. `sent` counts the frames, and `frame` may return none. */
export function clock(t, cable, rateHz, frame, running = true) {
  const board = { sent: 0, running };
  let [owed, last] = [0, performance.now()];
  const timer = setInterval(() => {
    const now = performance.now();
    owed += board.running ? ((now - last) * rateHz) / 1000 : 0;
    last = now;
    const due = [];
    for (; owed >= 1; owed--) due.push(Buffer.from(frame(board.sent++) ?? []));
    if (due.length) cable.write(Buffer.concat(due));
  }, 8);
  t.after(() => clearInterval(timer));
  return board;
}

/** Calls `obey` with each line that the page sends. */
function onLine(cable, obey) {
  let held = "";
  cable.on("command", (bytes) => {
    const lines = (held + bytes.toString("latin1")).split("\n");
    held = lines.pop();
    lines.forEach((line) => obey(line.trim()));
  });
}

const bigEndian = (values) => values.flatMap((value) => [value >> 8, value & 255]);

/** Upside Down Labs' Chords. `values(n)` gives a frame's counts, or nothing to withhold it. */
export function chords(t, cable, { name = "UNO-R3", rateHz = 250, values }) {
  const frame = (n) => {
    const counts = values(n);
    return counts && [0xc7, 0x7c, n & 255, ...bigEndian(counts.map(Math.round)), 1];
  };
  const board = clock(t, cable, rateHz, frame, false);
  onLine(cable, (line) => {
    if (line === "WHORU") cable.write(`${name}\r\n`);
    else if (line === "START" || line === "STOP") board.running = line === "START";
    else if (line) cable.write("UNKNOWN COMMAND\r\n");
  });
  return board;
}

/** The dsPIC dongle on a person who reacts late, with its droop, cross-talk and noise. Set `target` to look. */
export function dspic(t, cable) {
  const RATE_HZ = 960 / 13;
  const UNITS_PER_UV = (3504.37e-6 * 0.125) / 5;
  const [random, seen, blocked] = [noise(1), [], [0, 0]];
  let gaze = { x: 0.5, y: 0.5 };
  const board = clock(t, cable, RATE_HZ, (n) => {
    seen.push(board.target);
    const aim = seen.length > 0.2 * RATE_HZ ? seen.shift() : gaze;
    gaze = { x: gaze.x + 0.5 * (aim.x - gaze.x), y: gaze.y + 0.5 * (aim.y - gaze.y) };
    const blink = 350 * Math.max(0, Math.sin((Math.PI * Math.min((n / RATE_HZ) % 4.7, 0.25)) / 0.25)) ** 2;
    const [right, up] = [800 * (gaze.x - 0.5), 400 * (0.5 - gaze.y) + blink];
    const values = [right + 0.2 * up, up - 0.1 * right].map((uv, k) => {
      blocked[k] += (uv - blocked[k]) / (3.3 * RATE_HZ);
      return (0.06 + UNITS_PER_UV * (uv - blocked[k] + 8 * random())).toFixed(4);
    });
    return `${values.join("")}\r`;
  });
  return Object.assign(board, { target: gaze });
}
