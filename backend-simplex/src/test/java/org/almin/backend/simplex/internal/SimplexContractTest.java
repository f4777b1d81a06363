package org.almin.backend.simplex.internal;

import org.almin.testkit.BackendContract;

class SimplexContractTest extends BackendContract {
    SimplexContractTest() {
        super("simplex");
    }
}
