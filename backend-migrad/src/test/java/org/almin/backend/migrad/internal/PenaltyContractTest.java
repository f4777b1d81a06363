package org.almin.backend.migrad.internal;

import org.almin.testkit.BackendContract;

class PenaltyContractTest extends BackendContract {
    PenaltyContractTest() {
        super("penalty(migrad)");
    }
}
