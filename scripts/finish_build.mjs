// Trunk runs this after each build. It strips the WASM, lets the policy run the page's one
// inline script, and writes the service worker with its list of files.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

const worker = fs.readFileSync("www/worker.js", "utf8");
process.chdir(process.env.TRUNK_STAGING_DIR);
const hash = (parts, encoding) => parts.reduce((sum, part) => sum.update(part), createHash("sha256")).digest(encoding);
const version = (names) => hash(names.map((name) => fs.readFileSync(name)), "hex").slice(0, 16);
const files = fs.readdirSync(".").filter((name) => fs.statSync(name).isFile());

/** A module without its custom sections. They hold the functions' names, which are a fifth of the download. */
function stripped(wasm) {
  const kept = [wasm.subarray(0, 8)];
  for (let at = 8; at < wasm.length; ) {
    let [start, length] = [at++, 0];
    for (let shift = 0, more = true; more; shift += 7) [length, more] = [length | ((wasm[at] & 127) << shift), wasm[at++] > 127];
    at += length;
    if (wasm[start] !== 0) kept.push(wasm.subarray(start, at));
  }
  return Buffer.concat(kept);
}

const wasm = files.find((name) => name.endsWith(".wasm"));
fs.writeFileSync(wasm, stripped(fs.readFileSync(wasm)));

const page = fs.readFileSync("index.html", "utf8");
const scripts = [...page.matchAll(/<script[^>]*>(.+?)<\/script>/gs)].map(([, code]) => `'sha256-${hash([code], "base64")}'`);
fs.writeFileSync("index.html", page.replace("script-src 'self'", `script-src 'self' ${scripts.join(" ")}`));

const build = {
  page: version(files),
  words: version(fs.readdirSync("words").map((name) => path.join("words", name))),
  files: files.map((name) => (name === "index.html" ? "./" : name)),
};
fs.writeFileSync("worker.js", `const BUILD = ${JSON.stringify(build)};\n${worker}`);
