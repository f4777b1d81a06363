package org.almin.backend.hipparchus.internal;

import org.almin.testkit.BackendContract;

class BobyqaContractTest extends BackendContract {
    BobyqaContractTest() {
        super("bobyqa");
    }
}
