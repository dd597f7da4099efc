package org.sdapprox.engine.scheme.conformance;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.solve.Models;

class BallConformanceTest extends SchemeConformance {
    @Override
    String name() {
        return "ball";
    }

    @Override
    double accuracy() {
        return 1e-4;
    }

    @Override
    List<SchemeSpec> variants() {
        return List.of(Models.spec("ball(spreads = 1.5, n = 16)"));
    }

    @Override
    Optional<String> whyErrorsAreCautious() {
        return Optional.of("the bound for the truncation comes on top of the interval");
    }
}
