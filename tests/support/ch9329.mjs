// A pretend CH9329. It checks each frame's sum, and answers as the maker's protocol says.

const sum = (bytes) => bytes.reduce((total, byte) => total + byte, 0) & 255;

/** `strokes` lists each key that goes down, as its modifiers and usage in hex. `isUsbUp` may be changed. */
export function ch9329(cable) {
  const chip = { strokes: [], isKeyDown: false, isUsbUp: true };
  const answer = (command, data) => {
    const frame = [0x57, 0xab, 0, command, data.length, ...data];
    cable.write([...frame, sum(frame)]);
  };
  let held = Buffer.alloc(0);
  cable.on("command", (bytes) => {
    held = Buffer.concat([held, bytes]);
    while (held.length >= 6 && held.length >= 6 + held[4]) {
      const frame = held.subarray(0, 6 + held[4]);
      held = held.subarray(frame.length);
      const command = frame[3];
      if (frame.readUInt16BE() !== 0x57ab) answer(command | 0xc0, [0xe2]);
      else if (frame.at(-1) !== sum(frame.subarray(0, -1))) answer(command | 0xc0, [0xe4]);
      else if (command === 1) answer(0x81, [0x30, Number(chip.isUsbUp), 0, 0, 0, 0, 0, 0]);
      else {
        if (command === 2) chip.isKeyDown = Boolean(frame[5] || frame[7]);
        if (command === 2 && frame[7]) chip.strokes.push(Buffer.from([frame[5], frame[7]]).toString("hex"));
        answer(command | 0x80, [0]);
      }
    }
  });
  return chip;
}
