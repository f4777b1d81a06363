package org.almin.fitting.internal.files;

/** The sums of the weights, and of their squares, in each bin. */
final class BinContents {
    final Binning binning;
    final double[] sums;
    final double[] variances;
    long entries;

    BinContents(Binning binning) {
        this.binning = binning;
        sums = new double[binning.size()];
        variances = new double[sums.length];
    }

    void add(double value, double weight) {
        if (!Double.isFinite(weight)) {
            throw new IllegalArgumentException("the weight is " + weight + ", but must be finite");
        }
        int bin = binning.of(value);
        sums[bin] += weight;
        variances[bin] += weight * weight;
        entries++;
    }
}
