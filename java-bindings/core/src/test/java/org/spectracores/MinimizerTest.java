package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The searches under a Java predicate, against families of sets that are known beforehand. */
@Timeout(60)
class MinimizerTest {
  private static final List<String> LETTERS = List.of("a", "b", "c", "d", "e", "f", "a");
  private static final Set<Set<String>> CORES =
      Set.of(Set.of("a", "b"), Set.of("b", "c", "d"), Set.of("b", "f"));

  private static boolean holds(Set<String> set) {
    return CORES.stream().anyMatch(set::containsAll);
  }

  @ParameterizedTest
  @EnumSource
  void findsTheCoresAndAsksNothingTwice(Minimizer minimizer) throws InterruptedException {
    Thread caller = Thread.currentThread();
    Set<Set<String>> asked = new HashSet<>();
    List<Set<String>> told = new ArrayList<>();
    List<Set<String>> cores =
        minimizer.punch(
            LETTERS,
            set -> {
              assertSame(caller, Thread.currentThread());
              assertTrue(asked.add(set));
              return holds(set);
            },
            told::add);
    assertEquals(CORES, Set.copyOf(cores));
    assertEquals(3, cores.size());
    assertEquals(cores, told);
    assertTrue(CORES.contains(minimizer.core(LETTERS, MinimizerTest::holds).orElseThrow()));
    assertEquals(Optional.of(Set.of("b")), minimizer.intersection(LETTERS, MinimizerTest::holds));
  }

  @ParameterizedTest
  @EnumSource
  void constantPredicates(Minimizer minimizer) throws InterruptedException {
    assertEquals(Optional.empty(), minimizer.core(LETTERS, set -> false));
    assertEquals(List.of(), minimizer.punch(LETTERS, set -> false));
    assertEquals(List.of(Set.of()), minimizer.punch(LETTERS, set -> true));
    assertEquals(Optional.of(Set.of()), minimizer.core(List.of(), set -> true));
  }

  @Test
  void exceptionsPassThrough() throws InterruptedException {
    RuntimeException thrown = new ArithmeticException();
    Consumer<Set<String>> fail =
        set -> {
          throw thrown;
        };
    assertSame(
        thrown,
        assertThrows(
            RuntimeException.class,
            () -> Minimizer.DDMIN.punch(LETTERS, MinimizerTest::holds, fail)));
    assertSame(
        thrown,
        assertThrows(
            RuntimeException.class,
            () ->
                Minimizer.DDMIN.core(
                    LETTERS,
                    set -> {
                      if (set.size() < 4) {
                        throw thrown;
                      }
                      return holds(set);
                    })));
    assertEquals(3, Minimizer.DDMIN.punch(LETTERS, MinimizerTest::holds).size());
  }

  @Test
  void anInterruptEndsTheSearch() {
    assertThrows(
        InterruptedException.class,
        () ->
            Minimizer.LINEAR.punch(
                LETTERS,
                set -> {
                  Thread.currentThread().interrupt();
                  return holds(set);
                }));
    assertFalse(Thread.interrupted());
  }
}
