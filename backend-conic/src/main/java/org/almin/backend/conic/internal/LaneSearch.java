package org.almin.backend.conic.internal;

import org.almin.api.ConicBatch;
import org.almin.api.ConicSearch;
import org.almin.api.ConicShape;
import org.almin.api.Options;
import org.almin.codegen.internal.lanes.LaneMethod;
import org.jspecify.annotations.Nullable;

/** The search for one thread. It drafts the method when it is first run, since a solver opens searches that it may never need. */
final class LaneSearch implements ConicSearch, LaneMethod.Stated {
    private final ConicShape shape;
    private final Options options;
    private @Nullable LaneQueue queue;

    LaneSearch(ConicShape shape, Options options) {
        this.shape = shape;
        this.options = options;
    }

    @Override
    public void run(ConicBatch batch, int count) {
        if (queue == null) {
            queue = new LaneQueue(new InteriorPoint(shape, options));
        }
        queue.run(batch, count);
    }

    @Override
    public LaneMethod statement() {
        return new InteriorPoint(shape, options).statement();
    }
}
