package org.sdapprox.engine.core;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.sdapprox.engine.core.ModelException.Kind;

class ModelExceptionTest {
    @Test
    void aHandlerKeepsOnlyTheKindsThatItMeans() {
        ModelException failure = new ModelException(Kind.INFEASIBLE, "infeasible", "no decision", Location.NONE);
        assertDoesNotThrow(() -> failure.rethrowUnless(Kind.INPUT, Kind.INFEASIBLE));
        assertSame(failure, assertThrows(ModelException.class, () -> failure.rethrowUnless(Kind.INPUT)));
    }

    @Test
    void aStopPassesEvenAHandlerOfLimits() {
        ModelException stop = new ModelException(Kind.LIMIT, Workers.STOPPED, "cancelled", Location.NONE);
        assertSame(stop, assertThrows(ModelException.class, () -> stop.rethrowUnless(Kind.LIMIT)));
    }
}
