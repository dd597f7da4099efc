package org.sdapprox.engine.scheme;

import java.util.List;
import java.util.Optional;

class GaussianConformanceTest extends SchemeConformance {
    @Override
    String name() {
        return "gaussian";
    }

    @Override
    double accuracy() {
        return 1e-9;
    }

    @Override
    List<Specimen> convergesOn() {
        return List.of(Specimen.NORMAL);
    }

    @Override
    Optional<String> whyGradientDiffers() {
        return Optional.of("the part of the normal distribution that is left out moves with the decision");
    }
}
