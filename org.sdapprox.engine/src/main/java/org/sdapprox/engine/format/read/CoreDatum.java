package org.sdapprox.engine.format.read;

import java.util.Optional;

/** A number of the core file that a stoch file can make random. */
sealed interface CoreDatum {
    /** Returns the name by which reports know it. */
    String name();

    /** Returns what the core file says, which for a bound may be infinite or NaN. */
    double coreValue();

    /** Returns the constraint that it is part of. A cost and a bound have none. */
    default Optional<Core.Row> constraint() {
        return Optional.empty();
    }

    /** Returns whether it limits the decisions, and so must be known by its own period, as a cost need not. */
    default boolean restricts() {
        return this instanceof Bound || constraint().isPresent();
    }

    /** Returns whether an infinite value only takes a limit away. */
    default boolean isLiftedBy(double infinity) {
        return false;
    }

    /** An entry of the matrix or of the objective. The core file need not have it. */
    record Coefficient(Core.Column column, Core.Row row) implements CoreDatum {
        @Override
        public String name() {
            return column.name + "/" + row.name;
        }

        @Override
        public double coreValue() {
            return column.coefficient(row);
        }

        @Override
        public Optional<Core.Row> constraint() {
            return Optional.of(row).filter(Core.Row::isConstraint);
        }
    }

    /** A right-hand side; that of the objective is the negated constant. */
    record RightHandSide(Core.Row row) implements CoreDatum {
        @Override
        public String name() {
            return "RHS/" + row.name;
        }

        @Override
        public double coreValue() {
            return row.rightHandSide;
        }

        @Override
        public Optional<Core.Row> constraint() {
            return Optional.of(row).filter(Core.Row::isConstraint);
        }

        @Override
        public boolean isLiftedBy(double infinity) {
            return (row.type == 'L' && infinity > 0) || (row.type == 'G' && infinity < 0);
        }
    }

    /** The range of a row, which the core file need not give. */
    record Range(Core.Row row) implements CoreDatum {
        @Override
        public String name() {
            return "RANGE/" + row.name;
        }

        @Override
        public double coreValue() {
            return row.range;
        }

        @Override
        public Optional<Core.Row> constraint() {
            return Optional.of(row);
        }

        @Override
        public boolean isLiftedBy(double infinity) {
            return Double.isInfinite(infinity);
        }
    }

    /** A bound of type LO, UP or FX. */
    record Bound(String type, Core.Column column) implements CoreDatum {
        @Override
        public String name() {
            return type + "/" + column.name;
        }

        @Override
        public boolean isLiftedBy(double infinity) {
            return (type.equals("UP") && infinity > 0) || (type.equals("LO") && infinity < 0);
        }

        @Override
        public double coreValue() {
            return switch (type) {
                case "LO" -> column.lower;
                case "UP" -> column.upper;
                default -> column.lower == column.upper ? column.lower : Double.NaN;
            };
        }
    }
}
