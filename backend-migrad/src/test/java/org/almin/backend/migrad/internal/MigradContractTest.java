package org.almin.backend.migrad.internal;

import org.almin.testkit.BackendContract;

class MigradContractTest extends BackendContract {
    MigradContractTest() {
        super("migrad");
    }
}
