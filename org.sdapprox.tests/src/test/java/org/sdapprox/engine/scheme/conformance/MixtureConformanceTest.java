package org.sdapprox.engine.scheme.conformance;

class MixtureConformanceTest extends SchemeConformance {
    @Override
    String name() {
        return "mixture";
    }

    @Override
    double accuracy() {
        return 5e-3;
    }
}
