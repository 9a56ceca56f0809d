// Trunk runs this after each build. It lets the policy run the page's one inline script, and writes the service
// worker with its list of files.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

const worker = fs.readFileSync("www/worker.js", "utf8");
process.chdir(process.env.TRUNK_STAGING_DIR);
const hash = (parts, encoding) => parts.reduce((sum, part) => sum.update(part), createHash("sha256")).digest(encoding);
const version = (names) => hash(names.map((name) => fs.readFileSync(name)), "hex").slice(0, 16);
const files = fs.readdirSync(".").filter((name) => fs.statSync(name).isFile());

const page = fs.readFileSync("index.html", "utf8");
const scripts = [...page.matchAll(/<script[^>]*>(.+?)<\/script>/gs)].map(([, code]) => `'sha256-${hash([code], "base64")}'`);
fs.writeFileSync("index.html", page.replace("script-src 'self'", `script-src 'self' ${scripts.join(" ")}`));

const build = {
  page: version(files),
  words: version(fs.readdirSync("words").map((name) => path.join("words", name))),
  files: files.map((name) => (name === "index.html" ? "./" : name)),
};
fs.writeFileSync("worker.js", `const BUILD = ${JSON.stringify(build)};\n${worker}`);
