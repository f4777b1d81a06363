package org.almin.backend.conic.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.almin.api.ConicShape;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.lanes.LaneDraft;
import org.almin.codegen.internal.lanes.Lanes;

/** Some rows and columns of the programs' table. Those that vary are kept in lanes, and the rest are compiled in. */
final class Coefficients {
    private final ConicShape shape;
    private final int[] rows;
    private final int[] columns;
    private final List<int[]> varying = new ArrayList<>();
    private final Lanes.Field field;

    Coefficients(ConicShape shape, int[] rows, int[] columns, Lanes lanes) {
        this.shape = shape;
        this.rows = rows;
        this.columns = columns;
        for (int row : rows) {
            for (int column : columns) {
                if (shape.varies(row, column)) {
                    varying.add(new int[] {row, column});
                }
            }
        }
        field = lanes.reserve(varying.size());
    }

    Node[][] read(LaneDraft draft) {
        Iterator<Node> next = List.of(draft.read(field)).iterator();
        return Arrays.stream(rows)
                .mapToObj(row -> Arrays.stream(columns)
                        .mapToObj(column -> shape.varies(row, column)
                                ? next.next()
                                : draft.constant(shape.coefficient(row, column)))
                        .toArray(Node[]::new))
                .toArray(Node[][]::new);
    }

    /** Returns where a coefficient is kept, if it is one of these and varies. */
    Optional<Lanes.Field> find(int row, int column) {
        return IntStream.range(0, varying.size())
                .filter(k -> varying.get(k)[0] == row && varying.get(k)[1] == column)
                .mapToObj(k -> field.part(k, 1))
                .findAny();
    }
}
