package org.almin.backend.reducedgradient.internal;

import org.almin.testkit.BackendContract;

class ReducedGradientContractTest extends BackendContract {
    ReducedGradientContractTest() {
        super("reduced-gradient");
    }
}
