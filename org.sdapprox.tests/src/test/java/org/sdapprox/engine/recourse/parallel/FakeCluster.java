package org.sdapprox.engine.recourse.parallel;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.core.Cluster;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Workers;

/** Two machines that share no object with the run. They open parcels backwards, and the first of each round twice. */
final class FakeCluster implements Cluster {
    /** For each problem, its copies on the two machines. */
    final Map<Object, List<Object>> sent = new HashMap<>();

    int rounds;
    private final double leastWork;

    FakeCluster(double leastWork) {
        this.leastWork = leastWork;
    }

    @Override
    public int parcels(double work) {
        return work >= leastWork ? 3 : 0;
    }

    @Override
    @SuppressWarnings("unchecked")
    public synchronized <C extends Serializable> List<byte[]> run(
            C common, List<? extends Parcel<C>> parcels, Runnable checkpoint) {
        rounds++;
        List<Object> copies = sent.computeIfAbsent(common, key -> List.of(copy(key), copy(key)));
        List<byte[]> outcomes = new ArrayList<>();
        Workers workers = new Workers(1, Double.POSITIVE_INFINITY, Progress.SILENT);
        Parcel<C> first = copy(parcels.get(0));
        first.open((C) copies.get(0), workers);
        for (int index = parcels.size() - 1; index >= 0; index--) {
            checkpoint.run();
            Parcel<C> parcel = index == 0 ? first : copy(parcels.get(index));
            outcomes.add(0, parcel.open((C) copies.get((rounds + index) % 2), workers));
        }
        return outcomes;
    }

    @SuppressWarnings("unchecked")
    private static <T> T copy(T object) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(object);
            }
            return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new AssertionError(failure);
        }
    }
}
