// A WAV file of one 16-bit channel, whose header gives no sizes.

export function wav(rateHz, count) {
  const file = Buffer.alloc(44 + 2 * count);
  file.write("RIFF\0\0\0\0WAVEfmt ");
  [[16, 16], [20, 0x10001], [24, rateHz], [28, 2 * rateHz], [32, 0x100002]].forEach(([at, value]) => file.writeUInt32LE(value, at));
  file.write("data", 36);
  return file.fill(7, 44);
}
