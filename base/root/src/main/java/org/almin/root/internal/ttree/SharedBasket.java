package org.almin.root.internal.ttree;

import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** A basket that several slices need. The first thread to ask unpacks it, and it is dropped with its last slice. */
final class SharedBasket {
    final Branch branch;
    final int index;
    private final ReentrantLock lock = new ReentrantLock();
    private volatile @Nullable Basket basket;
    private @Nullable RuntimeException failure;

    SharedBasket(Branch branch, int index) {
        this.branch = branch;
        this.index = index;
    }

    /** Unpacks it now, unless another thread is doing so. Threads that need the same baskets thereby share them out. */
    void offer() {
        if (basket == null && lock.tryLock()) {
            unpackAndUnlock();
        }
    }

    boolean isBusy() {
        return basket == null && lock.isLocked();
    }

    Basket get() {
        if (basket == null) {
            lock.lock();
            unpackAndUnlock();
        }
        Basket result = basket;
        if (result == null) {
            throw Objects.requireNonNull(failure);
        }
        return result;
    }

    private void unpackAndUnlock() {
        try {
            if (basket == null && failure == null) {
                basket = branch.read(index);
            }
        } catch (RuntimeException e) {
            failure = e;
        } finally {
            lock.unlock();
        }
    }
}
