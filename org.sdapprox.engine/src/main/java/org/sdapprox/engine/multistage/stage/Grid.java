package org.sdapprox.engine.multistage.stage;

import java.util.ArrayList;
import java.util.List;

/** All lists of indices below some sizes. */
final class Grid {
    private Grid() {}

    /** Returns them in an order in which neighbours differ by one step in one place. */
    static List<int[]> of(int[] sizes) {
        List<int[]> lists = List.of(new int[sizes.length]);
        for (int place = 0; place < sizes.length; place++) {
            List<int[]> longer = new ArrayList<>();
            for (int index = 0; index < lists.size(); index++) {
                for (int step = 0; step < sizes[place]; step++) {
                    int[] list = lists.get(index).clone();
                    list[place] = index % 2 == 0 ? step : sizes[place] - 1 - step;
                    longer.add(list);
                }
            }
            lists = longer;
        }
        return lists;
    }
}
