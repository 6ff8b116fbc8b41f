package org.idm.io.trial;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.text.Text;

/**
 * Looks for PFS and OS that were counted differently. A death without progression, and usually a survivor without one, has
 * both at the same time. So the smallest gap between them is 0 and the smallest ratio 1, and patients pile up there. If they
 * pile up at another value, one endpoint has an offset or another unit.
 */
final class SharedGap {

    private static final int FEWEST = 5;
    private static final double LEAST_SHARE = 0.02;
    private static final double CHANCE = 1e-4;
    /** What single precision leaves of a time. */
    private static final double PRECISION = 2e-7;
    /** Weeks and months are the two nearest units, at 4.35. */
    private static final double UNIT_RATIO = 4;

    private static final Map<String, Double> UNITS = Map.of(
            "weeks and days",
            7.0,
            "months and days",
            30.4,
            "years and days",
            365.25,
            "years and months",
            12.0,
            "months and weeks",
            4.35,
            "years and weeks",
            52.2);

    record Ends(double pfs, double os, boolean died, String group) {}

    /** The values of a gap or a ratio that a patient's rounded times allow. */
    private record Span(Ends times, double low, double high) {}

    private final List<Ends> sample;
    private final String who;

    /** The last words name these patients in a message. */
    SharedGap(List<Ends> sample, String who) {
        this.sample = sample;
        this.who = who;
    }

    /** Says what the times have in common, if they look misaligned. */
    Optional<String> finding(boolean withOffsets) {
        double pfsStep = step(Ends::pfs);
        double osStep = step(Ends::os);
        // A difference of whole days is exact.
        double slack = pfsStep == 1 && osStep == 1 ? 0.25 : (pfsStep + osStep) / 2;
        List<Ends> byGap = pile(0, t -> {
            double reach = slack + PRECISION * (t.os() + t.pfs());
            return new Span(t, t.os() - t.pfs() - reach, t.os() - t.pfs() + reach);
        });
        List<Ends> byRatio = pile(
                1,
                t -> new Span(
                        t,
                        (t.os() - osStep / 2) / (t.pfs() + pfsStep / 2) * (1 - 2 * PRECISION),
                        (t.os() + osStep / 2) / (t.pfs() - pfsStep / 2) * (1 + 2 * PRECISION)));
        // An offset leaves no two times the same. A ratio does, where short times are rounded.
        long equal = sample.stream().filter(t -> t.pfs() == t.os()).count();
        if (withOffsets && byGap.size() > 10 * equal && byGap.size() >= byRatio.size()) {
            double gap =
                    byGap.stream().mapToDouble(t -> t.os() - t.pfs()).average().orElseThrow();
            return Optional.of(
                    "in " + share(byGap) + ", " + (gap > 0 ? "OS" : "PFS") + " is longer than "
                            + (gap > 0 ? "PFS" : "OS") + (pfsStep == 1 && osStep == 1 ? " by " : " by about ")
                            + Text.number(Math.abs(gap), 3)
                            + ". That looks like an offset, as when a day is added to only one endpoint; count both in the same way");
        }
        // Times of a few steps allow almost any ratio.
        if (byRatio.stream()
                        .filter(t -> t.pfs() > 10 * pfsStep && t.os() > 10 * osStep)
                        .count()
                > equal) {
            double ratio = byRatio.stream().mapToDouble(Ends::os).sum()
                    / byRatio.stream().mapToDouble(Ends::pfs).sum();
            return Optional.of("in " + share(byRatio) + ", " + (ratio > 1 ? "OS is " : "PFS is ")
                    + Text.number(Math.max(ratio, 1 / ratio), 5) + " times " + (ratio > 1 ? "PFS" : "OS") + ". "
                    + units(Math.max(ratio, 1 / ratio)));
        }
        if (equal > sample.size() / 50) {
            return Optional.empty();
        }
        double[] ratios =
                sample.stream().mapToDouble(t -> t.os() / t.pfs()).sorted().toArray();
        return ratios.length >= 2 * FEWEST && ratios[ratios.length / 50] >= UNIT_RATIO
                ? Optional.of("in nearly all " + who + ", OS is at least " + Text.number(ratios[ratios.length / 50], 3)
                        + " times PFS. " + units(ratios[ratios.length / 50]))
                : Optional.empty();
    }

    private String share(List<Ends> pile) {
        return pile.size() + " of " + sample.size() + " " + who;
    }

    private static String units(double ratio) {
        return "That looks like "
                + (ratio < 1.1
                        ? "two lengths of a month or a year"
                        : "two units"
                                + UNITS.entrySet().stream()
                                        .filter(unit -> Math.abs(ratio / unit.getValue() - 1) < 0.1)
                                        .map(unit -> ", such as " + unit.getKey())
                                        .findFirst()
                                        .orElse(""))
                + "; convert both in the same way";
    }

    /** Returns the last decimal place that an endpoint uses, or 0 if it is not rounded. */
    private double step(ToDoubleFunction<Ends> endpoint) {
        for (double step : new double[] {1, 0.1, 0.01, 1e-3, 1e-4, 1e-5, 1e-6}) {
            boolean whole = true;
            for (int i = 0; i < sample.size() && whole; i++) {
                double steps = endpoint.applyAsDouble(sample.get(i)) / step;
                whole = Math.abs(steps - Math.rint(steps)) < 1e-4 && steps > 0.5;
            }
            if (whole) {
                return step;
            }
        }
        return 0;
    }

    /** Returns the patients who share the lowest value, if that is not the aligned one and they stand out from those just above. */
    private List<Ends> pile(double aligned, Function<Ends, Span> allowed) {
        List<Span> spans = new ArrayList<>(sample.size());
        for (Ends times : sample) {
            spans.add(allowed.apply(times));
        }
        if (startAligned(spans, aligned)) {
            return List.of();
        }
        spans.sort(Comparator.comparingDouble(Span::high));
        List<Span> best = List.of();
        double level = aligned;
        // A few records that are wrong for other reasons may lie below the pile.
        for (int below = 0; below < spans.size() && below <= spans.size() / 50; below += 1 + below / 8) {
            double candidate = spans.get(below).high();
            List<Span> sharing = spans.subList(below, spans.size()).stream()
                    .filter(span -> span.low() <= candidate && (span.low() > aligned || span.high() < aligned))
                    .toList();
            if (sharing.size() > best.size() && sharing.size() >= 10 * below) {
                best = sharing;
                level = candidate;
            }
        }
        if (best.size() < Math.max(FEWEST, LEAST_SHARE * spans.size())) {
            return List.of();
        }
        double width = 2
                * best.stream()
                        .mapToDouble(span -> span.high() - span.low())
                        .sorted()
                        .toArray()[best.size() / 2];
        double usual = Math.max(countAbove(spans, level, width), countAbove(spans, level, 5 * width) / 5);
        return standsOut(best.size(), usual) ? best.stream().map(Span::times).toList() : List.of();
    }

    /** Returns whether the lowest fiftieth is aligned, with no other span at or below it. It spares most trials the search. */
    private static boolean startAligned(List<Span> spans, double aligned) {
        double lowestOther = Double.POSITIVE_INFINITY;
        for (Span span : spans) {
            if (span.low() > aligned || span.high() < aligned) {
                lowestOther = Math.min(lowestOther, span.low());
            }
        }
        int below = 0;
        for (Span span : spans) {
            below += span.high() < lowestOther ? 1 : 0;
        }
        return below > spans.size() / 50;
    }

    private static double countAbove(List<Span> spans, double level, double width) {
        return spans.stream()
                .filter(span -> span.low() > level && span.low() <= level + width)
                .count();
    }

    /** In coarse times many share each value. The usual count is itself an estimate, so the Poisson mean is taken above it. */
    private static boolean standsOut(int count, double usual) {
        double mean = 1.5 * usual + 0.2;
        return count > 2 * mean
                && IntStream.rangeClosed(1, count)
                                        .mapToDouble(k -> Math.log(mean / k))
                                        .sum()
                                - mean
                        < Math.log(CHANCE);
    }
}
