// What one pair of electrodes picks up from a person, and a cheap amplifier behind it.
import { noise } from "./boards.mjs";

export const RATE_HZ = 250;
const REACT_S = 0.3;

/** Goes smoothly from 0 to 1 over `lengthS`. */
const ease = (s, lengthS) => 0.5 - 0.5 * Math.cos(Math.PI * Math.max(0, Math.min(1, s / lengthS)));

/** A person's frames for a move of `size` counts that takes `outS`, stays until `heldS` and comes back in `backS`. */
function move(size, outS, heldS, backS) {
  const at = (s) => size * (ease(s, outS) - ease(s - heldS, backS));
  return Array.from({ length: Math.round((REACT_S + heldS + 0.6) * RATE_HZ) }, (_, n) => [at(n / RATE_HZ - REACT_S)]);
}

export const SIDES = { rest: [[0]], left: move(-220, 0.08, 0.7, 0.08), right: move(250, 0.08, 0.9, 0.08) };
export const FOREHEAD = { rest: [[0]], blink: move(160, 0.08, 0.12, 0.16), shut: move(180, 0.1, 1, 0.16) };

/** An AC-coupled amplifier with its leads swapped, in 60 Hz hum. The next pin is open, and shows its ghost. */
export function amplifier(cornerHz) {
  const random = noise(7);
  let blocked = 0;
  return ([skin], n) => {
    blocked += ((skin - blocked) * 2 * Math.PI * cornerHz) / RATE_HZ;
    const hum = Math.sin((2 * Math.PI * 60 * n) / RATE_HZ);
    const reading = 512 - (skin - blocked) + 15 * hum + 12 * random();
    return [reading, 90 + 0.7 * reading + 40 * hum + 6 * random()];
  };
}
