package org.sdapprox.engine.recourse.parallel;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;

/** What a machine of a cluster keeps of a problem. Depots of the very same problem are equal, so it is sent once. */
final class RemoteProblem implements Serializable {
    private static final long serialVersionUID = 1L;

    private transient TwoStageProblem problem;
    private transient @Nullable Recourse recourse;

    RemoteProblem(TwoStageProblem problem) {
        this.problem = problem;
    }

    TwoStageProblem problem() {
        return problem;
    }

    /** Returns a block that has learnt nothing; tasks work on copies of it. */
    synchronized Block block(int number) {
        if (recourse == null) {
            recourse = new Recourse(problem);
        }
        return recourse.blocks().get(number);
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeObject(new Packer(List.of()).pack(problem));
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        problem = (TwoStageProblem) new Packer(List.of()).unpack((byte[]) in.readObject());
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Comparing two problems would cost as much as sending one.
    public boolean equals(@Nullable Object other) {
        return other instanceof RemoteProblem depot && problem == depot.problem;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(problem);
    }
}
