// Programs other than the page, for checking what it saves.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const inProject = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
const run = (program, args) => execFileSync(program, args, { cwd: inProject(""), maxBuffer: 1 << 28 }).toString();

export function put(folder, name, bytes) {
  fs.writeFileSync(path.join(folder, name), bytes);
  return path.join(folder, name);
}

export const OCULAB = path.resolve(inProject(""), process.env.CARGO_TARGET_DIR ?? "target", "debug/oculab");
export const oculab = (...args) => run(OCULAB, args);

/** What pyedflib makes of an EDF or BDF file. */
export const readEdf = (file) => JSON.parse(run("python3", [inProject("tests/support/read_edf.py"), file]));
