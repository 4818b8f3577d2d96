package org.spectracores.eclipse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.spectracores.eclipse.Finding.Kind;

/** The findings of a run, kept in order as they come, so that no reader has to sort them. */
final class Results {
  /** With more cores than this, the fixes would be lost below them. */
  private static final int FEW_CORES = 10;

  volatile int size;
  volatile int cores;
  private final Map<Kind, SortedMap<Integer, List<Finding>>> bySize = new EnumMap<>(Kind.class);
  private final Map<Place, Integer> holders = new HashMap<>();

  /** An element, and how many cores hold it. */
  record Tally(Place place, int cores) {}

  synchronized void add(Finding finding) {
    boolean isSorted = finding.isCore() || finding.kind() == Kind.REPAIR;
    bySize
        .computeIfAbsent(finding.kind(), kind -> new TreeMap<>())
        .computeIfAbsent(isSorted ? finding.ids().size() : 0, key -> new ArrayList<>())
        .add(finding);
    if (finding.isCore()) {
      cores++;
      finding.places().forEach(place -> holders.merge(place, 1, Integer::sum));
    }
    size++;
  }

  /** The first of a kind: the smallest, or else the earliest. */
  synchronized List<Finding> first(Kind kind, int most) {
    return all(kind).limit(most).toList();
  }

  /** Up to {@code most} of each kind. With {@code held}, only the cores and repairs with it. */
  synchronized List<Finding> rows(Place held, int most) {
    List<Kind> kinds = new ArrayList<>(List.of(Kind.values()));
    if (cores > FEW_CORES) {
      kinds.remove(Kind.FIX);
      kinds.add(kinds.indexOf(Kind.CORE), Kind.FIX);
    }
    List<Finding> rows = new ArrayList<>();
    for (Kind kind : kinds) {
      all(kind).filter(it -> held == null || isHeld(held, it)).limit(most).forEach(rows::add);
    }
    return rows;
  }

  /** Those in the most cores first. */
  synchronized List<Tally> tallies() {
    return holders.entrySet().stream()
        .map(entry -> new Tally(entry.getKey(), entry.getValue()))
        .sorted(
            Comparator.comparingInt((Tally it) -> -it.cores())
                .thenComparing(it -> it.place().line()))
        .toList();
  }

  /** A run makes each place once. */
  private static boolean isHeld(Place held, Finding finding) {
    return (finding.isCore() || finding.kind() == Kind.REPAIR)
        && finding.places().stream().anyMatch(place -> place == held);
  }

  private Stream<Finding> all(Kind kind) {
    return bySize.getOrDefault(kind, new TreeMap<>()).values().stream().flatMap(List::stream);
  }
}
