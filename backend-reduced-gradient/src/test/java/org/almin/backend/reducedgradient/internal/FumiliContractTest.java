package org.almin.backend.reducedgradient.internal;

import org.almin.testkit.BackendContract;

class FumiliContractTest extends BackendContract {
    FumiliContractTest() {
        super("fumili");
    }
}
