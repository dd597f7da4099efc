package org.sdapprox.engine.scheme.conformance;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.solve.Models;

class LimitedConformanceTest extends SchemeConformance {
    @Override
    String name() {
        return "limited";
    }

    @Override
    double accuracy() {
        return 1e-9;
    }

    @Override
    List<SchemeSpec> variants() {
        return List.of(Models.spec("limited"), Models.spec("limited(bases = 3)"));
    }

    @Override
    Optional<String> whyGradientDiffers() {
        return Optional.of("the set moves with the decision");
    }
}
