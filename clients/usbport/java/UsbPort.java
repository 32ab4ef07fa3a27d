package isel.leic;

import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;

/** The course's port. It passes bytes to slcdc-usbport; program.h describes them. */
public class UsbPort {
    private static DataInputStream replies;
    private static FileOutputStream requests;

    static {
        try {
            replies = new DataInputStream(new FileInputStream("/dev/fd/3"));
            requests = new FileOutputStream("/dev/fd/4");
        } catch (IOException error) {
            throw new IllegalStateException("start this program with slcdc-usbport", error);
        }
    }

    public static int read() { return (int) ask('R'); }
    public static void write(int outputs) { send('W', outputs); }

    // The same two, as the course named them in earlier years.
    public static int in() { return read(); }
    public static void out(int outputs) { write(outputs); }

    /** For Time, which is in another package. */
    public static long millis() { return ask('T'); }

    private static void send(char request, int value) {
        try {
            requests.write(new byte[] {(byte) request, (byte) value});
        } catch (IOException error) {
            Runtime.getRuntime().halt(1); // slcdc-usbport has gone
        }
    }

    private static synchronized long ask(char request) {
        send(request, 0);
        try {
            return replies.readLong();
        } catch (IOException error) {
            Runtime.getRuntime().halt(1);
            return 0;
        }
    }
}
