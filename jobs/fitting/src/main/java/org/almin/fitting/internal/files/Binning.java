package org.almin.fitting.internal.files;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Bins between rising edges. Each holds its lower edge, and the last its upper edge too. */
record Binning(double[] edges) {
    static Binning even(double low, double high, int bins) {
        return new Binning(IntStream.rangeClosed(0, bins)
                .mapToDouble(i -> low + (high - low) * i / bins)
                .toArray());
    }

    int size() {
        return edges.length - 1;
    }

    double width(int bin) {
        return edges[bin + 1] - edges[bin];
    }

    /** Returns the bin of a value that lies within the range. */
    int of(double value) {
        int found = Arrays.binarySearch(edges, value + 0.0);
        return Math.max(0, Math.min(size() - 1, found >= 0 ? found : -found - 2));
    }
}
