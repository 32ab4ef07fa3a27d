package isel.leic.utils;

import isel.leic.UsbPort;

/** The course's clock. It stands still while the program's screen is covered. */
public class Time {
    public static long getTimeInMillis() { return UsbPort.millis(); }

    public static void sleep(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException error) {
            Thread.currentThread().interrupt();
        }
    }
}
