// A small game for the course's usual board. Insert a coin, press *, and type each digit that
// appears. A wrong key, or five seconds without one, ends the game.
//
//     javac -cp /usr/share/slcdcd/slcdc-usbport.jar -d . Reflex.java
//     slcdc-usbport --class-path . Reflex

import isel.leic.UsbPort;
import isel.leic.utils.Time;
import java.util.Random;

public class Reflex {
    static final int LCD = 0x01, SCORE = 0x02, SDX = 0x08, SCLK = 0x10, ACCEPT = 0x40, ACK = 0x80;
    static final int CODE = 0x0F, VALID = 0x10, COIN = 0x40, MAINTENANCE = 0x80;
    static final String KEYS = "147*2580369#ABCD";
    static final char NONE = 0;

    static int outputs = LCD | SCORE;
    static int coins, games;

    static void set(int pins, boolean high) {
        outputs = high ? outputs | pins : outputs & ~pins;
        UsbPort.write(outputs);
    }

    static boolean isHigh(int pin) {
        return (UsbPort.read() & pin) != 0;
    }

    /** Sends the lowest bit first, and even parity last. */
    static void send(int select, int word, int bits) {
        word |= Integer.bitCount(word) % 2 << bits;
        set(select, false);
        for (int bit = 0; bit <= bits; bit++) {
            set(SDX, (word >> bit & 1) == 1);
            set(SCLK, true);
            set(SCLK, false);
        }
        set(select, true);
    }

    static void instruct(int... instructions) {
        for (int instruction : instructions)
            send(LCD, instruction << 1, 9);
    }

    static void print(String text) {
        for (char character : text.toCharArray())
            send(LCD, character << 1 | 1, 9);
    }

    static void show(String top, String bottom) {
        instruct(0x01);
        Time.sleep(2);
        print(top);
        instruct(0xC0);
        print(bottom);
    }

    static void showScore(int score) {
        for (int digit = 0; digit < 6; digit++, score /= 10)
            send(SCORE, (score > 0 || digit == 0 ? score % 10 : 15) << 3 | digit, 7);
        send(SCORE, 6, 7); // show the digits
        send(SCORE, 7, 7); // turn the display on
    }

    static void acknowledge(int output, int input) {
        set(output, true);
        while (isHigh(input)) {}
        set(output, false);
    }

    static char key() {
        if (!isHigh(VALID))
            return NONE;
        char key = KEYS.charAt(UsbPort.read() & CODE);
        System.out.println("key " + key);
        acknowledge(ACK, VALID);
        return key;
    }

    static char waitForKey(long millis) {
        long end = Time.getTimeInMillis() + millis;
        char key = NONE;
        while (key == NONE && Time.getTimeInMillis() < end)
            key = key();
        return key;
    }

    static void play() {
        Random random = new Random();
        for (int score = 0;; score++) {
            char digit = (char) ('0' + random.nextInt(10));
            showScore(score);
            show("Round " + (score + 1), "Press " + digit);
            if (waitForKey(5000) != digit)
                return;
        }
    }

    /** Waits on the title until something has happened. */
    static void title() {
        show("Reflex \0", coins == 0 ? "Insert a coin" : "* to play  $" + coins);
        while (true) {
            if (isHigh(COIN)) {
                acknowledge(ACCEPT, COIN);
                coins++;
                return;
            }
            if (isHigh(MAINTENANCE)) {
                show("Maintenance", "Games: " + games);
                while (isHigh(MAINTENANCE)) {}
                return;
            }
            if (key() == '*' && coins > 0) {
                coins--;
                games++;
                play();
                return;
            }
        }
    }

    public static void main(String[] arguments) {
        instruct(0x30, 0x30, 0x30, 0x38, 0x08, 0x01, 0x06, 0x0C, 0x40);
        print("\2\4\10\37\2\4\10\0"); // character 0 is a flash
        while (true)
            title();
    }
}
