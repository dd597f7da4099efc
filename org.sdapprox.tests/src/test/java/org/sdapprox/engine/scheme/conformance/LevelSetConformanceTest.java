package org.sdapprox.engine.scheme.conformance;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.solve.Models;

class LevelSetConformanceTest extends SchemeConformance {
    @Override
    String name() {
        return "levelset";
    }

    @Override
    double accuracy() {
        return 1e-3;
    }

    @Override
    List<SchemeSpec> variants() {
        return List.of(Models.spec("levelset(mass = 0.9, n = 16)"));
    }

    @Override
    Optional<String> whyErrorsAreCautious() {
        return Optional.of("the bound for the truncation comes on top of the interval");
    }
}
