// Samples two analog inputs 500 times a second, and prints them as lines such as `512,300` for Oculab.
// It uses only what every Arduino and ESP32 has, and needs no extra parts. See docs/firmware.md.
//
// WARNING: whoever wears the electrodes must be isolated from the mains. Use a laptop on its battery with
// no other cables, or a USB isolator. This is not a medical device.
//
// WARNING: take any wire off the AREF pin before you upload this. With one, it can damage the board.

#include <Arduino.h>

#ifdef CONFIG_IDF_TARGET_ESP32
// The first ESP32 has no A1. These two pins are on its first converter, which the radio does not use.
const uint8_t PINS[] = {34, 35};
#else
const uint8_t PINS[] = {A0, A1};
#endif
const uint32_t RATE_HZ = 500;
const uint32_t BAUD = 115200;

const uint8_t CHANNELS = sizeof PINS / sizeof PINS[0];
const uint32_t PERIOD_US = 1000000 / RATE_HZ;
// Each value has up to four digits, and then a comma or the line's end. A byte takes ten bits on the wire.
const uint32_t LINE_BITS = 10 * 5 * CHANNELS;
static_assert(LINE_BITS * RATE_HZ <= BAUD * 9 / 10, "The lines would not fit: raise BAUD, or lower RATE_HZ.");
static_assert(PERIOD_US * RATE_HZ == 1000000, "RATE_HZ must divide a million, as 250, 500 and 1000 do.");

// When the last sample was due.
uint32_t dueUs;

void setup() {
  Serial.begin(BAUD);
  dueUs = micros();
}

void loop() {
  // An unsigned difference stays right when micros() wraps, which it does every 72 minutes.
  uint32_t waitedUs = micros() - dueUs;
  if (waitedUs < PERIOD_US) return;
  // Counting from when it was due, and not from now, keeps small delays from adding up.
  dueUs += PERIOD_US;
  // A sample whose time has passed is printed as missing, so that the later ones keep their place.
  bool isMissed = waitedUs >= 2 * PERIOD_US;

  // All inputs are read before any is printed, since printing may have to wait.
  int values[CHANNELS];
  for (uint8_t k = 0; k < CHANNELS; k++) values[k] = isMissed ? 0 : analogRead(PINS[k]);
  for (uint8_t k = 0; k < CHANNELS; k++) {
    if (isMissed) Serial.print("nan");
    else Serial.print(values[k]);
    Serial.print(k + 1 < CHANNELS ? ',' : '\n');
  }
}
