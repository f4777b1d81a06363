package org.almin.backend.combi.internal;

import org.almin.testkit.BackendContract;

class CombiContractTest extends BackendContract {
    CombiContractTest() {
        super("combi");
    }
}
