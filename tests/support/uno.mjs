// A compiled sketch on an emulated Arduino Uno: on its own clock, or in real time at the end of a cable.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import * as avr from "avr8js";
import { inProject } from "./tools.mjs";

export const CLOCK_HZ = 16e6;
/** 3.3 V through the manual's 1 kΩ, into the 32 kΩ of the AREF pin. */
export const AREF_V = (3.3 * 32) / 33;
/** About 0.1 ms. It is no multiple of the PWM's period, so the pin is seen at every phase. */
const SLICE_CYCLES = 1599;

/** Compiles a sketch into `folder`. An error's message has what the compiler said. */
export const build = (folder, sketch, board = "uno") => execFileSync(inProject("scripts/build_firmware"), [folder, sketch, board], { stdio: "pipe" });

/** A sketch that was built into `folder`, at power-up. `volts(channel, timeS, codes)` is the amplifier. */
export class Uno {
  /** The bytes that it has sent, and those that it has yet to hear. */
  sent = [];
  heard = [];

  constructor(folder, sketch, volts) {
    this.elf = path.join(folder, `${sketch}.elf`);
    const flash = new Uint16Array(0x4000);
    new Uint8Array(flash.buffer).set(fs.readFileSync(path.join(folder, `${sketch}.bin`)));
    const cpu = (this.cpu = new avr.CPU(flash));
    [this.portB] = [avr.portBConfig, avr.portDConfig].map((config) => new avr.AVRIOPort(cpu, config));
    for (const config of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) new avr.AVRTimer(cpu, config);
    this.usart = new avr.AVRUSART(cpu, avr.usart0Config, CLOCK_HZ);
    this.usart.onByteTransmit = (byte) => this.sent.push(byte);

    const adc = (this.adc = new avr.AVRADC(cpu, avr.adcConfig));
    adc.aref = AREF_V;
    const convert = adc.onADCRead;
    adc.onADCRead = (input) => {
      // Pins 2 to 5 are OffsetX, and 6 to 9 are OffsetY.
      const pins = (cpu.data[avr.portDConfig.PORT] >> 2) | ((cpu.data[avr.portBConfig.PORT] & 3) << 6);
      adc.channelValues[input.channel] = volts(input.channel, this.timeS, [pins & 15, pins >> 4]);
      convert(input);
    };
  }

  get timeS() {
    return this.cpu.cycles / CLOCK_HZ;
  }

  /** Whether the chip itself drives the AREF pin, as it does with any reference but the external one. */
  get drivesAref() {
    return this.cpu.data[avr.adcConfig.ADMUX] >> 6 !== 0;
  }

  /** Runs for this long, and returns the share of it for which the PWM pin was high. */
  run(seconds) {
    const { cpu, heard, usart } = this;
    const slices = Math.round((seconds * CLOCK_HZ) / SLICE_CYCLES);
    let high = 0;
    for (let slice = 0; slice < slices; slice++) {
      if (heard.length && usart.writeByte(heard[0]) !== false) heard.shift();
      for (const end = cpu.cycles + SLICE_CYCLES; cpu.cycles < end; cpu.tick()) avr.avrInstruction(cpu);
      high += this.portB.pinState(3) === avr.PinState.High;
    }
    return high / slices;
  }

  /** Has micros() and millis() start this long before they wrap. Call it before the first `run`. */
  startBeforeWrap(seconds) {
    const symbols = execFileSync("avr-nm", [this.elf]).toString();
    const address = (name) => parseInt(symbols.match(new RegExp(`^(\\w+) \\w ${name}$`, "m"))[1], 16) & 0xffff;
    // The counts are cleared on the way to main.
    for (const main = address("main") / 2; this.cpu.pc !== main; ) avr.avrInstruction(this.cpu);
    // Timer 0 overflows every 1024 µs.
    this.cpu.dataView.setUint32(address("timer0_overflow_count"), Math.round((2 ** 32 - 1e6 * seconds) / 1024), true);
    this.cpu.dataView.setUint32(address("timer0_millis"), 2 ** 32 - 1000 * seconds, true);
  }
}

/** Plugs a sketch into the cable. The result has the board's time and its PWM pin's duty, and `isDeaf` cuts off the host. */
export function uno(t, cable, folder, sketch, volts) {
  build(folder, sketch);
  const chip = new Uno(folder, sketch, volts);
  const board = { timeS: 0, duty: 0, isDeaf: false };
  cable.on("command", (bytes) => board.isDeaf || chip.heard.push(...bytes));

  let last = performance.now();
  const timer = setInterval(() => {
    // On a busy machine the board runs slow, and does not starve the test.
    const elapsedMs = Math.min(30, Math.floor(performance.now() - last));
    if (!elapsedMs) return;
    last = Math.max(last + elapsedMs, performance.now() - 200);
    board.duty += 0.3 * (chip.run(elapsedMs / 1000) - board.duty);
    board.timeS = chip.timeS;
    if (chip.sent.length) cable.write(chip.sent.splice(0));
  }, 10);
  t.after(() => clearInterval(timer));
  return board;
}
