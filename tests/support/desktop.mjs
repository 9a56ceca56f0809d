// An X server of the test's own, with an xterm in it and the real `oculab serve` typing there.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { DIST } from "./browser.mjs";
import { OCULAB } from "./tools.mjs";
import { until } from "./until.mjs";

const firstLine = async (program) => (await once(readline.createInterface(program.stdout), "line"))[0];

/** With no window manager, keys go to the window under the pointer, so the xterm fills the screen. */
export async function desktop(t) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "oculab-"));
  const env = { ...process.env, LC_ALL: "C.UTF-8", WAYLAND_DISPLAY: undefined };
  const programs = [];
  const start = (name, args) => {
    programs.unshift(spawn(name, args, { env, cwd: folder, stdio: ["ignore", "pipe", "ignore"] }));
    return programs[0];
  };
  t.after(() => {
    for (const program of programs) program.kill();
    fs.rmSync(folder, { recursive: true, force: true });
  });
  env.DISPLAY = `:${await firstLine(start("Xvfb", ["-displayfd", "1", "-noreset", "-r", "-nolisten", "tcp", "-screen", "0", "320x240x24"]))}`;
  start("xterm", ["-u8", "-T", "terminal", "-geometry", "80x24+0+0", "-e", "sh", "-c", "stty -icanon; cat > typed"]);
  const file = path.join(folder, "typed");
  await until(() => fs.existsSync(file) && spawnSync("xwininfo", ["-name", "terminal"], { env }).stdout.includes("IsViewable"), "the xterm");
  const typed = () => fs.readFileSync(file, "utf8");
  return {
    typed,
    hasTyped: (text) => until(() => typed() === text, `"${text}" in the xterm`),
    /** Starts the command, and returns the address that it prints. */
    async serve(port = "0") {
      const command = start(OCULAB, ["serve", "--site", path.resolve(DIST), "--port", port]);
      return { address: await firstLine(command), stop: () => (command.kill("SIGINT"), once(command, "exit")) };
    },
  };
}
