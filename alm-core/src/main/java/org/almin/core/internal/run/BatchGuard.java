package org.almin.core.internal.run;

import org.almin.api.BackendException;
import org.almin.api.BatchSearch;
import org.almin.api.ConicBatch;
import org.almin.api.ConicSearch;
import org.almin.api.SmoothBatch;
import org.almin.api.internal.Wrapper;

/** Blames a backend for what its searches over batches throw. */
final class BatchGuard {
    record OfCones(String id, ConicSearch wrapped) implements ConicSearch, Wrapper {
        @Override
        public void run(ConicBatch batch, int count) {
            guarded(id, () -> wrapped.run(batch, count));
        }
    }

    record OfSmooth(String id, BatchSearch wrapped) implements BatchSearch, Wrapper {
        @Override
        public void run(SmoothBatch batch, int count) {
            guarded(id, () -> wrapped.run(batch, count));
        }
    }

    private BatchGuard() {}

    static BackendException blamed(String id, Throwable thrown) {
        return new BackendException("backend '" + id + "' threw " + thrown, thrown);
    }

    private static void guarded(String id, Runnable search) {
        try {
            search.run();
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw blamed(id, e);
        }
    }
}
