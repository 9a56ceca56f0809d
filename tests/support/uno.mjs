// The compiled reference firmware on an emulated Arduino Uno, at the end of a cable.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import * as avr from "avr8js";
import { inProject } from "./tools.mjs";

const CLOCK_HZ = 16e6;

/** `volts(channel, timeS, codes)` is the amplifier. The result has the board's time and its PWM pin's duty. */
export function uno(t, cable, folder, volts) {
  execFileSync(inProject("scripts/build_firmware"), [folder]);
  const flash = new Uint16Array(0x4000);
  new Uint8Array(flash.buffer).set(fs.readFileSync(path.join(folder, "oculab.bin")));
  const cpu = new avr.CPU(flash);
  const [portB] = [avr.portBConfig, avr.portDConfig].map((config) => new avr.AVRIOPort(cpu, config));
  for (const config of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) new avr.AVRTimer(cpu, config);
  const [usart, adc] = [new avr.AVRUSART(cpu, avr.usart0Config, CLOCK_HZ), new avr.AVRADC(cpu, avr.adcConfig)];
  const board = { timeS: 0, duty: 0 };

  adc.aref = 3.3;
  const convert = adc.onADCRead;
  adc.onADCRead = (input) => {
    // Pins 2 to 5 are OffsetX, and 6 to 9 are OffsetY.
    const pins = (cpu.data[avr.portDConfig.PORT] >> 2) | ((cpu.data[avr.portBConfig.PORT] & 3) << 6);
    adc.channelValues[input.channel] = volts(input.channel, cpu.cycles / CLOCK_HZ, [pins & 15, pins >> 4]);
    convert(input);
  };
  const [sent, heard] = [[], []];
  usart.onByteTransmit = (byte) => sent.push(byte);
  cable.on("command", (bytes) => heard.push(...bytes));

  let last = performance.now();
  const timer = setInterval(() => {
    // On a busy machine the board runs slow, and does not starve the test.
    const slices = Math.min(30, Math.floor(performance.now() - last)) * 10;
    last = Math.max(last + slices / 10, performance.now() - 200);
    let high = 0;
    for (let slice = 0; slice < slices; slice++) {
      if (heard.length && usart.writeByte(heard[0]) !== false) heard.shift();
      for (const end = cpu.cycles + 1599; cpu.cycles < end; cpu.tick()) avr.avrInstruction(cpu);
      high += portB.pinState(3) === avr.PinState.High;
    }
    if (slices) Object.assign(board, { timeS: cpu.cycles / CLOCK_HZ, duty: board.duty + 0.3 * (high / slices - board.duty) });
    if (sent.length) cable.write(sent.splice(0));
  }, 10);
  t.after(() => clearInterval(timer));
  return board;
}
