package org.example.hookejeeves;

import org.almin.testkit.BackendContract;

class HookeJeevesTest extends BackendContract {
    HookeJeevesTest() {
        super("hooke-jeeves");
    }
}
