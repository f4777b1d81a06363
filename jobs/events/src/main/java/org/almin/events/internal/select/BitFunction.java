package org.almin.events.internal.select;

import java.util.OptionalLong;
import org.almin.kinematics.internal.pipeline.InvalidEvent;

/** The function bit(x, n), on all 64 bits of a whole number in two's complement. */
final class BitFunction {
    /** From here on a double no longer holds every whole number. */
    static final double EXACT = 0x1p53;

    /** No integer of a file is larger. */
    static final double WIDEST = 0x1p64;

    private BitFunction() {}

    /** The number is read exactly if it is one cell, and not a formula of it. */
    static Value of(String text, Value number, boolean isCell, Value place) {
        return (cursor, object) -> {
            double n = place.at(cursor, object);
            cursor.wide = OptionalLong.empty();
            double x = number.at(cursor, object);
            if (Double.isNaN(x + n)) {
                return Double.NaN;
            }
            if (x != Math.rint(x) || n != Math.rint(n) || n < 0 || n >= Long.SIZE) {
                throw new InvalidEvent(
                        "'" + text + "' needs a whole number and a place from 0 to 63, but has " + x + " and " + n);
            }
            if (Math.abs(x) >= EXACT && (!isCell || cursor.wide.isEmpty() || (double) cursor.wide.getAsLong() != x)) {
                throw new InvalidEvent(
                        "in '" + text
                                + "', the number is beyond 2^53 and no signed integer of the file, so its low bits are not known");
            }
            return (double) ((Math.abs(x) >= EXACT ? cursor.wide.getAsLong() : (long) x) >> (int) n & 1);
        };
    }
}
