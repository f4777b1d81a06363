package org.almin.fitting;

/** A number in a formula that comes from a shape's whole range: its area, or its {@link Peak}. */
interface Coefficient {
    double value(double[] point, double[] values);

    /** Returns the columns of the point on which it depends, such as an event's own error. */
    int[] conditions();
}
