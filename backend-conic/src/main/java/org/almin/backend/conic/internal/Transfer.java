package org.almin.backend.conic.internal;

import org.almin.codegen.internal.lanes.Lanes;

/** Copies one program's numbers between a batch's columns and the entries of a field, in their order. */
final class Transfer {
    private final double[] lanes;
    private final int offset;
    private final double[][] columns;

    Transfer(Lanes.Field field, double[][] columns) {
        lanes = field.lanes().array();
        offset = field.offset(0);
        this.columns = columns;
    }

    void toLane(int program, int lane) {
        int at = offset + lane;
        for (double[] column : columns) {
            lanes[at] = column[program];
            at += Lanes.COUNT;
        }
    }

    void toBatch(int lane, int program) {
        int at = offset + lane;
        for (double[] column : columns) {
            column[program] = lanes[at];
            at += Lanes.COUNT;
        }
    }
}
