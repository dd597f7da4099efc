package org.sdapprox.engine.solve.bases;

import java.util.Optional;

/**
 * The optimal bases with a map of their regions.
 *
 * @param obstacle why there is no map; empty if there is one
 */
public record BasesReport(BasisTable table, Optional<RegionMap> map, String obstacle) {}
