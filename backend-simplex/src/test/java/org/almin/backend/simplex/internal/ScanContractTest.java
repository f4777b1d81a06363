package org.almin.backend.simplex.internal;

import org.almin.testkit.BackendContract;

class ScanContractTest extends BackendContract {
    ScanContractTest() {
        super("scan");
    }
}
