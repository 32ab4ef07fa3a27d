#include "daemon/wiring/parts.h"

#define SHIFTER_CAUTION(chip)                                                                      \
    "At 5 V " chip " is specified for a higher level than the breakout's 3.3 V. "

static const char receiver_caution[] =
    "A receiver has a supply of its own. An FPGA's 3.3 V pins connect directly; build a 5 V "
    "receiver from 74HCT parts.";

const struct part lcd_parts[] = {
    {" pcf8574 ",
     "I2C backpack of the LCD",
     SHIFTER_CAUTION(
         "a PCF8574") "A direct connection is reported to work, but a level shifter is safer. If "
                      "the LCD lights up but shows no text, turn the backpack's "
                      "contrast screw.",
     {{"GND", TO_GROUND}, {"VCC", TO_5V}, {"SDA", SIGNAL_SDA}, {"SCL", SIGNAL_SCL}}},
    {" mcp23008 ",
     "Adafruit backpack, on I2C",
     SHIFTER_CAUTION("an MCP23008") "Use a level shifter.",
     {{"GND", TO_GROUND}, {"5V", TO_5V}, {"CLK", SIGNAL_SCL}, {"DAT", SIGNAL_SDA}}},
    {" hc595 ",
     "Adafruit backpack, on SPI",
     SHIFTER_CAUTION("a 74HC595") "Use a level shifter, and close the backpack's SPI jumper.",
     {{"GND", TO_GROUND},
      {"5V", TO_5V},
      {"CLK", SIGNAL_SCLK},
      {"DAT", SIGNAL_SDX},
      {"LAT", SIGNAL_LCD_SELECT}}},
    {" slcdc9 slcdc5 ",
     "Serial receiver of the LCD",
     receiver_caution,
     {{"GND", TO_GROUND},
      {"SDX", SIGNAL_SDX},
      {"SCLK", SIGNAL_SCLK},
      {"select", SIGNAL_LCD_SELECT}}},
    {" parallel8 ",
     "Register, such as a 74HCT574",
     "Run a 74HCT register from 5 V, and a 74HC one from 3.3 V.",
     {{"GND and /OE", TO_GROUND},
      {"VCC", TO_5V, 0, ON_LCD},
      {"VCC", TO_3V3, 0, ON_OLED},
      {"CLK", SIGNAL_LATCH},
      {"D0", SIGNAL_D4},
      {"D1", SIGNAL_D5},
      {"D2", SIGNAL_D6},
      {"D3", SIGNAL_D7},
      {"D4 to D7", TO_ELSEWHERE, .via = "its own Q0 to Q3"}}},
    {" parallel4 parallel8 ",
     "LCD",
     "Check the panel's datasheet: some swap the supply pins, a 40x4 has an order of its own, and "
     "some need a resistor for the light.",
     {{"VSS", TO_GROUND, 1},
      {"VDD", TO_5V, 2, ON_LCD},
      {"VDD", TO_3V3, 2, ON_OLED},
      {"V0", TO_ELSEWHERE, 3, ON_LCD, "wiper of 10k from 5V to GND"},
      {"RS", SIGNAL_RS, 4},
      {"R/W", TO_GROUND, 5},
      {"E", SIGNAL_E, 6},
      {"E2", SIGNAL_E2},
      {"D0 to D3", TO_ELSEWHERE, 0, WITHOUT_LATCH, "nothing"},
      {"D4", SIGNAL_D4, 11, WITHOUT_LATCH},
      {"D5", SIGNAL_D5, 12, WITHOUT_LATCH},
      {"D6", SIGNAL_D6, 13, WITHOUT_LATCH},
      {"D7", SIGNAL_D7, 14, WITHOUT_LATCH},
      {"D0 to D7", TO_ELSEWHERE, 0, WITH_LATCH, "the register's Q0 to Q7"},
      {"A", TO_5V, 15, ON_LCD},
      {"K", TO_GROUND, 16, LIT_ALWAYS},
      {"K", TO_ELSEWHERE, 16, LIT_BY_SIGNAL, "the transistor's collector"}}},
    {" pmodcls ",
     "PmodCLS",
     "Set the PmodCLS's mode jumpers to SPI, as its manual says for your revision.",
     {{"SS", SIGNAL_LCD_SELECT, 1},
      {"MOSI", SIGNAL_SDX, 2},
      {"SCK", SIGNAL_SCLK, 4},
      {"GND", TO_GROUND, 5},
      {"VCC", TO_3V3, 6}}},
    {0},
};

const struct part score_parts[] = {
    {" ssc ",
     "Serial receiver of the score",
     receiver_caution,
     {{"GND", TO_GROUND},
      {"SDX", SIGNAL_SDX},
      {"SCLK", SIGNAL_SCLK},
      {"select", SIGNAL_SCORE_SELECT}}},
    {" max7219 ",
     "MAX7219 digit module",
     SHIFTER_CAUTION("a MAX7219") "If it misbehaves, put a 74HCT buffer before it.",
     {{"VCC", TO_5V},
      {"GND", TO_GROUND},
      {"DIN", SIGNAL_SDX},
      {"CS or LOAD", SIGNAL_SCORE_SELECT},
      {"CLK", SIGNAL_SCLK}}},
    {" tm1637 ",
     "TM1637 digit module",
     "Supply the TM1637 with 3.3 V, even if its pin is marked 5V.",
     {{"CLK", SIGNAL_SCORE_CLK}, {"DIO", SIGNAL_SCORE_DIO}, {"VCC", TO_3V3}, {"GND", TO_GROUND}}},
    {" ht16k33 ",
     "HT16K33 digit module",
     SHIFTER_CAUTION("an HT16K33") "It may need a level shifter.",
     {{"VCC or +", TO_5V},
      {"GND or -", TO_GROUND},
      {"SDA or D", SIGNAL_SDA},
      {"SCL or C", SIGNAL_SCL}}},
    {0},
};

const struct part light_part = {
    .name = "NPN transistor for the light",
    .terminals = {{"base", SIGNAL_BACKLIGHT, .via = "1k"},
                  {"emitter", TO_GROUND},
                  {"collector", TO_ELSEWHERE, .via = "the LCD's K"}},
};

const struct part knob_part = {
    .name = "Knob, such as a KY-040",
    .caution = "The knob's contacts and its button each need 10k to 3.3 V. Add any resistor that "
               "your module lacks; the button's is often missing.",
    .terminals = {{"CLK or A", TO_KNOB_A},
                  {"DT or B", TO_KNOB_B},
                  {"SW", TO_BUTTON},
                  {"+", TO_3V3},
                  {"GND or C", TO_GROUND}},
};

const struct part button_part = {
    .name = "Button",
    .terminals = {{"first leg", TO_BUTTON},
                  {"first leg", TO_3V3, .via = "10k"},
                  {"second leg", TO_GROUND}},
};

const struct part keypad_part = {
    .name = "Key transmitter",
    .terminals = {{"GND", TO_GROUND}, {"TXCLK", SIGNAL_TXCLK}, {"TXD", SIGNAL_TXD}},
};
