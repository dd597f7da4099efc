package org.sdapprox.engine.multistage.program;

/** What the solving of stages came to. */
public sealed interface Result permits Step, Mean, Failure {}
