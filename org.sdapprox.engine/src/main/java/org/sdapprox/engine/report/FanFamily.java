package org.sdapprox.engine.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sdapprox.engine.multistage.path.PathSummary.Member;

/**
 * The series of one declaration. Members that differ only in the subscripts that run with the stage form a series.
 *
 * @param name without subscripts
 * @param singles the members that form no series
 */
public record FanFamily(String name, List<Fan> fans, List<Member> singles) {
    /** The subscripts of a name, which has several such lists if it is a sum. */
    private static final Pattern LIST = Pattern.compile("\\[((?:'[^']*'|[^\\]'])*+)]");

    private static final Pattern SUBSCRIPT = Pattern.compile("(?:'[^']*'|[^,'])++");
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,9}");

    /** Stands for a subscript in a shape; no name has a control character. */
    private static final String GAP = "\0";

    /** A member with its name taken apart. */
    private record Parsed(Member member, String shape, List<String> subscripts) {
        static Parsed of(Member member) {
            List<String> subscripts = new ArrayList<>();
            String shape = LIST.matcher(member.entry().name()).replaceAll(list -> {
                List<String> own = SUBSCRIPT
                        .matcher(list.group(1))
                        .results()
                        .map(MatchResult::group)
                        .toList();
                subscripts.addAll(own);
                return "[" + String.join(",", Collections.nCopies(own.size(), GAP)) + "]";
            });
            return new Parsed(member, shape, subscripts);
        }

        /** Returns a subscript as it stands to the stage, such as {@code t-1}, if it is a whole number. */
        Optional<String> lag(int place) {
            return Optional.of(subscripts.get(place))
                    .filter(WHOLE.asMatchPredicate())
                    .map(text -> Integer.parseInt(text) - member.stage())
                    .map(lag -> "t" + (lag > 0 ? "+" : "") + (lag == 0 ? "" : lag));
        }
    }

    /** Returns the families of some members, in the order in which they appear. */
    public static List<FanFamily> of(List<Member> members) {
        return members.stream()
                .map(Parsed::of)
                .collect(Collectors.groupingBy(Parsed::shape, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(FanFamily::grouped)
                .toList();
    }

    private static FanFamily grouped(List<Parsed> all) {
        Map<Integer, Function<Parsed, String>> running = running(all);
        Map<String, List<Member>> series = new LinkedHashMap<>();
        for (Parsed own : all) {
            String[] between = own.shape.split(GAP, -1);
            StringBuilder name = new StringBuilder(between[0]);
            for (int place = 0; place < Math.min(own.subscripts.size(), between.length - 1); place++) {
                Function<Parsed, String> form = running.get(place);
                name.append(form == null ? own.subscripts.get(place) : form.apply(own))
                        .append(between[place + 1]);
            }
            series.computeIfAbsent(name.toString(), unused -> new ArrayList<>()).add(own.member);
        }
        List<Fan> fans = new ArrayList<>();
        List<Member> singles = new ArrayList<>();
        series.forEach((name, members) -> {
            members.sort(Comparator.comparingInt(Member::stage));
            if (members.size() > 1) {
                fans.add(Fan.of(name, members));
            } else {
                singles.addAll(members);
            }
        });
        return new FanFamily(all.get(0).shape.replaceAll("\\[[\0,]*]", ""), List.copyOf(fans), List.copyOf(singles));
    }

    /** Returns, for the subscripts that run with the stage, what stands for them in the name of a series. */
    private static Map<Integer, Function<Parsed, String>> running(List<Parsed> all) {
        Map<Integer, Function<Parsed, String>> running = new HashMap<>();
        int places = count(all, own -> own.member.stage()) > 1
                ? all.get(0).subscripts.size()
                : 0;
        for (int index = 0; index < places; index++) {
            int place = index;
            long lags = all.stream().allMatch(own -> own.lag(place).isPresent())
                    ? count(all, own -> own.lag(place))
                    : Long.MAX_VALUE;
            if (lags > 1 && tellsStage(all, List.of(place))) {
                running.put(place, own -> "*");
            } else if (lags < count(all, own -> own.subscripts.get(place))) {
                // A state such as the order before last has one name in two stages, and so there may be several lags.
                running.put(place, own -> own.lag(place).orElseThrow());
            }
        }
        // Two may run together, as a year and a month do.
        for (int first = 0; first < places; first++) {
            for (int second = first + 1; second < places && running.isEmpty(); second++) {
                if (tellsStage(all, List.of(first, second))) {
                    running.put(first, own -> "*");
                    running.put(second, own -> "*");
                }
            }
        }
        return running;
    }

    private static boolean tellsStage(List<Parsed> all, List<Integer> places) {
        Function<Parsed, Object> key =
                own -> places.stream().map(own.subscripts::get).toList();
        return count(all, key) == count(all, own -> List.of(key.apply(own), own.member.stage()));
    }

    private static long count(List<Parsed> all, Function<Parsed, Object> key) {
        return all.stream().map(key).distinct().count();
    }
}
