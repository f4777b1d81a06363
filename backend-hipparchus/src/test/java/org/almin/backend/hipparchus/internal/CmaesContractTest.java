package org.almin.backend.hipparchus.internal;

import org.almin.testkit.BackendContract;

class CmaesContractTest extends BackendContract {
    CmaesContractTest() {
        super("cmaes");
    }
}
