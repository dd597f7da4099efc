package org.sdapprox.engine.recourse.block;

import java.io.Serializable;
import org.sdapprox.engine.core.Location;

/** What a row or column of a linear program stands for in the model. */
public record Origin(String name, Location location) implements Serializable {}
