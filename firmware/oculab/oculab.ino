// Oculab's reference firmware, for an Arduino Uno R3. docs/firmware.md has the wiring and the protocol.
//
// WARNING: whoever wears the electrodes must be isolated from the mains. Use a laptop on its battery with
// no other cables, or a USB isolator. This is not a medical device.
//
// WARNING: join AREF to 3.3V through a 1 kilohm resistor, never with a plain wire. With a wire, almost any
// other sketch that reads an input shorts 5 V to 3.3 V inside the chip, which can damage it. That includes
// the sketch that is on the board now.

// Other chips lack these registers, or have them on other pins. On a Mega, setting pin 11 would upset the sample timer.
// At 8 MHz, the baud rate would be 3.5% off.
#if !defined(__AVR_ATmega328P__) || F_CPU != 16000000L
#error "This firmware is only for an ATmega328P at 16 MHz, as on an Uno R3 or a classic Nano. Use firmware/plain on this board."
#endif

#include <Arduino.h>
#include <util/atomic.h>
#include <util/crc16.h>

const long BAUD = 115200;
const long RATE_HZ = 500;
const uint8_t CHANNELS = 6;
const uint8_t SYNC[] = {0xA6, 0x59};
const uint8_t PWM_PIN = 11;
// The middle of both ranges.
const uint8_t FIRST_OFFSET = 0x88;
// The unit of the command that limits how long the duty lasts.
const uint32_t LIMIT_STEP_MS = 100;

// The counter, the offset byte, and two bytes a channel.
const uint8_t BODY_BYTES = 2 + 2 * CHANNELS;
volatile uint8_t body[BODY_BYTES];
volatile bool ready = false;
volatile uint8_t wantedOffset = FIRST_OFFSET;

// How long the duty lasts from `limitedAtMs`. With 0, it lasts until the next one.
uint32_t limitMs = 0;
uint32_t limitedAtMs = 0;

// Bits 0 to 7 go to pins 2 to 9.
void putOffset(uint8_t offset) {
  PORTD = (PORTD & 0x03) | (offset << 2);
  PORTB = (PORTB & ~0x03) | (offset >> 6);
}

// Interrupts stay on, or a command's bytes would be lost during the conversions.
ISR(TIMER1_COMPA_vect, ISR_NOBLOCK) {
  static uint8_t counter = 0;
  static uint8_t offset = FIRST_OFFSET;
  body[0] = counter++;
  body[1] = offset;
  for (uint8_t k = 0; k < CHANNELS; k++) {
    int value = analogRead(k);
    body[2 + 2 * k] = highByte(value);
    body[3 + 2 * k] = lowByte(value);
  }
  ready = true;
  // Only here does the offset change: it has until the next sample to settle, and every frame tells the truth.
  offset = wantedOffset;
  putOffset(offset);
}

uint8_t crcOf(const uint8_t *bytes, uint8_t count) {
  uint8_t crc = 0;
  while (count--) crc = _crc8_ccitt_update(crc, *bytes++);
  return crc;
}

void sendFrame() {
  uint8_t copy[BODY_BYTES];
  ATOMIC_BLOCK(ATOMIC_RESTORESTATE) {
    for (uint8_t k = 0; k < BODY_BYTES; k++) copy[k] = body[k];
    ready = false;
  }
  Serial.write(SYNC, sizeof SYNC);
  Serial.write(copy, BODY_BYTES);
  Serial.write(crcOf(copy, BODY_BYTES));
}

// Every duty starts with no limit, since a host that sets none may send each duty only once.
void putDuty(uint8_t duty) {
  analogWrite(PWM_PIN, duty);
  limitMs = 0;
}

void limitDuty(uint8_t steps) {
  limitMs = steps * LIMIT_STEP_MS;
  limitedAtMs = millis();
}

// A command is the last four bytes, if they check. Anything else is ignored.
void hear(uint8_t byte) {
  static uint8_t last[4];
  memmove(last, last + 1, 3);
  last[3] = byte;
  if (last[0] != SYNC[0] || crcOf(last + 1, 3) != 0) return;
  if (last[1] == 'O') wantedOffset = last[2];
  if (last[1] == 'P') putDuty(last[2]);
  if (last[1] == 'T') limitDuty(last[2]);
}

void setup() {
  for (uint8_t pin = 2; pin <= 9; pin++) pinMode(pin, OUTPUT);
  putOffset(FIRST_OFFSET);
  putDuty(0);
  // 31 kHz, which is easy to smooth and far from the signals.
  TCCR2B = _BV(CS20);
  // No other reference may ever be chosen here: some boards have AREF wired straight to 3.3 V.
  analogReference(EXTERNAL);
  // 125 kHz: the data sheet gives all ten bits only up to 200. Six channels take a third of the time between samples.
  ADCSRA = _BV(ADEN) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0);
  Serial.begin(BAUD);

  TCCR1A = 0;
  TCCR1B = _BV(WGM12) | _BV(CS11);
  OCR1A = F_CPU / 8 / RATE_HZ - 1;
  TCNT1 = 0;
  TIMSK1 = _BV(OCIE1A);
}

void loop() {
  if (ready) sendFrame();
  while (Serial.available()) hear(Serial.read());
  if (limitMs != 0 && millis() - limitedAtMs >= limitMs) putDuty(0);
}
