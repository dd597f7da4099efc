package org.sdapprox.engine.scheme.conformance;

import java.util.Optional;

class BonferroniConformanceTest extends SchemeConformance {
    @Override
    String name() {
        return "bonferroni";
    }

    @Override
    double accuracy() {
        return 2e-2;
    }

    @Override
    Optional<String> whyGradientDiffers() {
        return Optional.of("the errors of the estimates change with the decision, and the gradient leaves that out");
    }

    @Override
    Optional<String> whyProbabilitiesDiffer() {
        return Optional.of("each basis is estimated on its own");
    }
}
