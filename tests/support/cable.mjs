// A USB serial cable with no hardware, which Chromium's own Web Serial code takes for a real one.
//
// socat joins two pseudo-terminals. umockdev shows Chromium one of them as a USB tty, and a test plays the board
// on the other. Nothing outside `folder` changes.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import tty from "node:tty";
import { until } from "./until.mjs";

const USB = { vendor_id: 0x2341, product_id: 0x0043 };

/** Emits `command` with each buffer that the page sends. */
export class Cable extends EventEmitter {
  /** Everything that the page has sent. */
  heard = Buffer.alloc(0);
  /** The baud rate of each opening, once `watchOpenings` has been called. */
  openings = [];
  #folder;
  #number;
  #socat;
  #board;

  /** A second cable in the same folder needs another `number`. It is of the same model. */
  constructor(folder, number = 1) {
    super();
    this.#folder = folder;
    this.#number = number;
    this.usb = { ...USB, serial_number: `CABLE${number}` };
  }

  /** The environment in which Chromium sees the cable. */
  get environment() {
    return { LD_PRELOAD: "libumockdev-preload.so.0", UMOCKDEV_DIR: this.#folder };
  }

  /** Chromium keeps the device's path, so after plugging in again that link leads to the new terminal. */
  async plug() {
    const [host, board] = ["host", "board"].map((end) => path.join(this.#folder, `${end}${this.#number}`));
    this.#socat = spawn("socat", [host, board].map((end) => `pty,raw,echo=0,link=${end}`));
    await until(() => fs.existsSync(board), "socat's terminals");
    this.#describe(host);
    this.#board = new tty.ReadStream(fs.openSync(board, fs.constants.O_RDWR | fs.constants.O_NOCTTY), { writable: true });
    this.#board.on("error", () => {}); // Reading fails once the cable is cut.
    this.#board.on("data", (bytes) => {
      this.heard = Buffer.concat([this.heard, bytes]);
      this.emit("command", bytes);
    });
  }

  /** A terminal has no DTR line and no baud rate, so the pages of `context` tell of each opening. It emits `opened`. */
  async watchOpenings(context) {
    await context.exposeFunction("portOpened", (baud) => (this.openings.push(baud), this.emit("opened")));
    const watch = () => {
      const open = globalThis.SerialPort?.prototype.open;
      if (!open) return;
      SerialPort.prototype.open = async function (options) {
        await portOpened(options.baudRate);
        return open.call(this, options);
      };
    };
    await context.addInitScript(watch);
    await Promise.all(context.pages().map((page) => page.evaluate(watch)));
  }

  write(bytes) {
    this.#board?.write(Buffer.from(bytes));
  }

  async unplug() {
    if (!this.#board) return;
    this.#board.destroy();
    this.#board = undefined;
    this.#socat.kill();
    await once(this.#socat, "exit");
  }

  #describe(host) {
    const sys = path.join(this.#folder, "sys");
    const name = `ttyACM${this.#number - 1}`;
    const device = `devices/usb1/1-${this.#number}/tty/${name}`;
    if (fs.existsSync(path.join(sys, device))) return;
    // Chromium lists only ttys that have a serial driver's numbers.
    const [, major, minor] = fs.readFileSync("/proc/tty/drivers", "utf8").match(/(\d+) +(\d+)\S* +serial$/m);
    const hex = (id) => id.toString(16).padStart(4, "0");
    const properties = [
      `DEVNAME=${host}`, "SUBSYSTEM=tty", `MAJOR=${major}`, `MINOR=${minor}`, "ID_MODEL_ENC=Cable",
      `ID_VENDOR_ID=${hex(USB.vendor_id)}`, `ID_MODEL_ID=${hex(USB.product_id)}`, `ID_SERIAL_SHORT=${this.usb.serial_number}`,
    ];
    for (const folder of [device, "class/tty"]) fs.mkdirSync(path.join(sys, folder), { recursive: true });
    fs.writeFileSync(path.join(sys, device, "uevent"), `${properties.join("\n")}\n`);
    fs.symlinkSync("../../../../../class/tty", path.join(sys, device, "subsystem"));
    fs.symlinkSync(`../../${device}`, path.join(sys, "class/tty", name));
  }
}
