// Makes the page's WASM smaller to download, without changing what it does.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { byLikeness } from "./order.mjs";
import { CODE, CUSTOM, IMPORTS, itemsOf, list, moduleOf, number, sectionsOf, sized } from "./wasm.mjs";

const FEATURES = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"].map((name) => `--enable-${name}`);
/** Inlining and merging save bytes, but spoil the repeats that gzip lives on. */
const PASSES = ["--one-caller-inline-max-function-size=0", "--skip-pass=merge-similar-functions", "--low-memory-unused", "--zero-filled-memory", "--traps-never-happen", "-Oz"];

/** Swaps each import's long name for a short one, in the module's sections and in its script, which also loses its comments. */
function renameImports(sections, script) {
  const imports = itemsOf(sections.get(IMPORTS), (reader) => ({ from: reader.sized(), name: reader.sized().toString(), kind: reader.number(), type: reader.number() }));
  if (imports.some(({ kind }) => kind !== 0)) throw new Error("only functions should be imported");
  const short = new Map(imports.map(({ name }, k) => [name, `$${k}`]));
  sections.set(IMPORTS, list(imports.map(({ from, name, type }) => Buffer.concat([sized(from), sized(Buffer.from(short.get(name))), number(0), number(type)]))));
  fs.writeFileSync(script, fs.readFileSync(script, "utf8").replace(/^\s*\/\*\*.*?\*\/\n|^ +/gms, "").replace(/\b__wb\w+(?=\s*:)/g, (name) => short.get(name) ?? name));
  return imports.length;
}

/** `wasmOpt` is the path of Binaryen's wasm-opt. Without it, only the names go. */
export function shrink(file, script, wasmOpt) {
  const optimise = (sections, passes) => {
    fs.writeFileSync(file, moduleOf(sections));
    execFileSync(wasmOpt, [file, "-o", file, ...FEATURES, ...passes], { stdio: "inherit" });
    return sectionsOf(fs.readFileSync(file));
  };
  let sections = sectionsOf(fs.readFileSync(file));
  if (wasmOpt) sections = optimise(sections, PASSES);
  const imported = renameImports(sections, script);
  // Moving functions changes the calls to them, so a second round finds more.
  for (let round = 0; wasmOpt && round < 2; round++) {
    // wasm-opt can sort functions by name, so each is named for its place.
    const places = [];
    byLikeness(itemsOf(sections.get(CODE), (reader) => reader.sized())).forEach((k, place) => (places[k] = place));
    const names = places.map((place, k) => Buffer.concat([number(imported + k), sized(Buffer.from(`f${100_000 + place}`))]));
    sections.set(CUSTOM, Buffer.concat([sized(Buffer.from("name")), number(1), sized(list(names))]));
    sections = optimise(sections, ["--reorder-functions-by-name"]);
  }
  fs.writeFileSync(file, moduleOf(sections));
}
