package org.sdapprox.engine.scheme.conformance;

import java.util.Optional;

class SeparableConformanceTest extends SchemeConformance {
    @Override
    String name() {
        return "separable";
    }

    @Override
    double accuracy() {
        return 0.5;
    }

    @Override
    Optional<String> whyItDoesNotConverge() {
        return Optional.of("It has no options and does not converge");
    }
}
