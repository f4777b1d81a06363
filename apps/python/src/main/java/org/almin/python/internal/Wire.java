package org.almin.python.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes messages. A value is a letter and then its bytes, with the lowest first: 0 is null and n a double. The
 * others have a count of 32 bits first: s is UTF-8, l a list, m a map, and D, F, L and I are arrays of double, float, long
 * and int. One thread may read while another writes.
 */
final class Wire {
    private static final int BUFFER = 1 << 18;

    /** Copies some elements of an array to or from a buffer, without moving its position. */
    @FunctionalInterface
    private interface Copy {
        void of(int from, int count);
    }

    private final ReadableByteChannel input;
    private final WritableByteChannel output;
    private final ByteBuffer in =
            ByteBuffer.allocateDirect(BUFFER).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    private final ByteBuffer out = ByteBuffer.allocateDirect(BUFFER).order(ByteOrder.LITTLE_ENDIAN);

    Wire(ReadableByteChannel input, WritableByteChannel output) {
        this.input = input;
        this.output = output;
    }

    void send(Object message) {
        write(message);
        flush();
    }

    /** Returns the next message, or throws an {@link UncheckedIOException} once Python has gone. */
    @Nullable
    Object receive() {
        byte tag = holding(1).get();
        if (tag == '0' || tag == 'n') {
            return tag == '0' ? null : holding(Double.BYTES).getDouble();
        }
        int count = holding(Integer.BYTES).getInt();
        return switch (tag) {
            case 's' -> {
                byte[] bytes = new byte[count];
                read(count, 1, (from, part) -> in.get(in.position(), bytes, from, part));
                yield new String(bytes, StandardCharsets.UTF_8);
            }
            case 'D' -> {
                double[] array = new double[count];
                read(count, Double.BYTES, (from, part) -> in.asDoubleBuffer().get(array, from, part));
                yield array;
            }
            case 'F' -> {
                float[] array = new float[count];
                read(count, Float.BYTES, (from, part) -> in.asFloatBuffer().get(array, from, part));
                yield array;
            }
            case 'L' -> {
                long[] array = new long[count];
                read(count, Long.BYTES, (from, part) -> in.asLongBuffer().get(array, from, part));
                yield array;
            }
            case 'I' -> {
                int[] array = new int[count];
                read(count, Integer.BYTES, (from, part) -> in.asIntBuffer().get(array, from, part));
                yield array;
            }
            case 'l' -> {
                List<@Nullable Object> list = new ArrayList<>();
                for (int k = 0; k < count; k++) {
                    list.add(receive());
                }
                yield list;
            }
            case 'm' -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                for (int k = 0; k < count; k++) {
                    map.put(String.valueOf(receive()), receive());
                }
                yield map;
            }
            default -> throw new UncheckedIOException(new IOException("a message starts with the byte " + tag));
        };
    }

    private void write(Object value) {
        if (value instanceof Number number) {
            room(1 + Double.BYTES).put((byte) 'n').putDouble(number.doubleValue());
        } else if (value instanceof double[] array) {
            write(
                    'D',
                    array.length,
                    Double.BYTES,
                    (from, part) -> out.asDoubleBuffer().put(array, from, part));
        } else if (value instanceof long[] array) {
            write(
                    'L',
                    array.length,
                    Long.BYTES,
                    (from, part) -> out.asLongBuffer().put(array, from, part));
        } else if (value instanceof int[] array) {
            write(
                    'I',
                    array.length,
                    Integer.BYTES,
                    (from, part) -> out.asIntBuffer().put(array, from, part));
        } else if (value instanceof List<?> list) {
            head('l', list.size());
            list.forEach(this::write);
        } else if (value instanceof Map<?, ?> map) {
            head('m', map.size());
            map.forEach((key, item) -> {
                write(key);
                write(item);
            });
        } else {
            byte[] bytes = value.toString().getBytes(StandardCharsets.UTF_8);
            write('s', bytes.length, 1, (from, part) -> out.put(out.position(), bytes, from, part));
        }
    }

    private void write(char tag, int count, int width, Copy copy) {
        head(tag, count);
        for (int done = 0; done < count; ) {
            int part = Math.min(count - done, room(width).remaining() / width);
            copy.of(done, part);
            out.position(out.position() + part * width);
            done += part;
        }
    }

    private void read(int count, int width, Copy copy) {
        for (int done = 0; done < count; ) {
            int part = Math.min(count - done, holding(width).remaining() / width);
            copy.of(done, part);
            in.position(in.position() + part * width);
            done += part;
        }
    }

    private void head(char tag, int count) {
        room(1 + Integer.BYTES).put((byte) tag).putInt(count);
    }

    private ByteBuffer room(int bytes) {
        if (out.remaining() < bytes) {
            flush();
        }
        return out;
    }

    private void flush() {
        try {
            for (out.flip(); out.hasRemaining(); ) {
                output.write(out);
            }
            out.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ByteBuffer holding(int bytes) {
        try {
            while (in.remaining() < bytes) {
                if (input.read(in.compact()) < 0) {
                    throw new EOFException();
                }
                in.flip();
            }
            return in;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
