package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Whatever ends an analysis, the next one works. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SurvivalTest {
  @AfterEach
  void theNextAnalysisWorks() {
    Modules.expectGoodAnalysis();
  }

  /** Runs an analysis on another thread, and acts once its one long check is under way. */
  private static <T> T during(Function<Listener, T> analysis, Consumer<Thread> action)
      throws InterruptedException, ExecutionException {
    CountDownLatch running = new CountDownLatch(1);
    FutureTask<T> task =
        new FutureTask<>(
            () ->
                analysis.apply(
                    new Listener() {
                      @Override
                      public void onProgress(Statistics statistics) {
                        running.countDown();
                      }
                    }));
    Thread thread = new Thread(task);
    thread.start();
    running.await();
    action.accept(thread);
    return task.get();
  }

  @Test
  void aTokenCancelsNowAndLater() throws Exception {
    CancellationToken token = new CancellationToken();
    try (Gr1Module module = Modules.product();
        Gr1Module quick = Modules.chain(2).build()) {
      Report report =
          during(
              listener -> module.analyze(Modules.CORE, listener, token), thread -> token.cancel());
      assertEquals(Optional.of(Stop.CANCELLED), report.stoppedBy());
      assertEquals(
          Optional.of(Stop.CANCELLED),
          quick.analyze(Modules.ALL, new Listener() {}, token).stoppedBy());
    }
  }

  @Test
  void anInterruptCancelsAndStaysSet() throws Exception {
    try (Gr1Module module = Modules.product()) {
      assertEquals(
          List.of(Optional.of(Stop.CANCELLED), true),
          during(
              listener ->
                  List.of(module.analyze(Modules.CORE, listener).stoppedBy(), Thread.interrupted()),
              Thread::interrupt));
    }
  }

  @Test
  void aCancelledReportKeepsItsCores() {
    CancellationToken token = new CancellationToken();
    try (Gr1Module module = Modules.endless()) {
      Report report = module.analyze(Modules.ALL, Listener.forCores(core -> token.cancel()), token);
      assertFalse(report.isComplete());
      assertEquals(42, report.cores().get(0).size());
    }
  }

  @Test
  void limitsEndAnAnalysis() {
    try (Gr1Module module = Modules.product()) {
      assertEquals(
          Optional.of(Stop.TIMEOUT),
          module.analyze(Modules.CORE.withTimeout(Duration.ofMillis(50))).stoppedBy());
      for (int mebibytes : new int[] {1, 4}) {
        Report report = module.analyze(Modules.CORE.withMemoryMib(mebibytes));
        assertEquals(Optional.of(Stop.MEMORY), report.stoppedBy());
        assertEquals(Verdict.UNKNOWN, report.verdict());
      }
    }
  }

  @Test
  void aClosedModuleIsRefused() {
    Gr1Module module = Modules.chain(2).build();
    module.close();
    module.close();
    assertThrows(IllegalStateException.class, () -> module.analyze(Modules.ALL));
    assertThrows(IllegalStateException.class, module::toJson);
  }

  @Test
  void closingEndsARunningAnalysis() {
    Gr1Module module = Modules.product();
    ExecutionException failure =
        assertThrows(
            ExecutionException.class,
            () ->
                during(
                    listener -> module.analyze(Modules.CORE, listener), thread -> module.close()));
    assertInstanceOf(IllegalStateException.class, failure.getCause());
    Gr1Module own = Modules.endless();
    assertThrows(
        IllegalStateException.class,
        () -> own.analyze(Modules.ALL, Listener.forCores(core -> own.close())));
  }

  @Test
  void aRaceWithCloseGivesTheAnswerOrTheError() throws InterruptedException {
    for (int round = 0; round < 100; round++) {
      Gr1Module module = Modules.chain(2).build();
      Thread closer = new Thread(module::close);
      closer.start();
      assertThrows(
          IllegalStateException.class,
          () -> {
            while (true) {
              Modules.expectCoresOfTwoLinks(module.analyze(Modules.ALL));
            }
          });
      closer.join();
    }
  }

  @Test
  void whatAListenerThrowsReachesTheCallerOnce() {
    Error thrown = new StackOverflowError();
    AtomicInteger calls = new AtomicInteger();
    Listener listener =
        Listener.forCores(
            core -> {
              calls.incrementAndGet();
              throw thrown;
            });
    try (Gr1Module module = Modules.endless()) {
      assertSame(thrown, assertThrows(Error.class, () -> module.analyze(Modules.ALL, listener)));
    }
    assertEquals(1, calls.get());
  }

  @Test
  void aListenerMayAnalyze() {
    try (Gr1Module module = Modules.chain(2).build()) {
      Modules.expectCoresOfTwoLinks(
          module.analyze(
              Modules.ALL,
              Listener.forCores(
                  core -> Modules.expectCoresOfTwoLinks(module.analyze(Modules.ALL)))));
    }
  }

  @Test
  void deepDiagramsAndExpressionsNeedNoStackOfTheCaller() throws Exception {
    int depth = 4000;
    ModuleBuilder builder = Modules.booleans(depth);
    for (int n = 0; n < depth; n++) {
      builder.bit(n, 0, false).nodes(depth - 1 - n, 0, n + 1);
    }
    builder.element(
        Element.guarantee(1).withConstraint(Player.SYS, ConstraintKind.INITIAL, depth + 1));
    builder.guarantee(
        2, ConstraintKind.INITIAL, "(".repeat(depth) + "!x" + (depth - 1) + ")".repeat(depth));
    FutureTask<Report> task =
        new FutureTask<>(
            () -> {
              try (Gr1Module module = builder.build()) {
                return module.analyze(Modules.CORE);
              }
            });
    new Thread(null, task, "small stack", 160 << 10).start();
    assertEquals(List.of(List.of(1L, 2L)), task.get().cores());
  }

  @Test
  void eightThreadsGetTheirOwnAnswers() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try (Gr1Module shared = Modules.chain(2).build()) {
      List<Callable<Integer>> tasks = new ArrayList<>();
      IntStream.range(0, 80)
          .forEach(
              n ->
                  tasks.add(
                      () -> {
                        Modules.expectCoresOfTwoLinks(shared.analyze(Modules.ALL));
                        try (Gr1Module own = Modules.chain(n % 5).build()) {
                          return Set.copyOf(own.analyze(Modules.ALL).cores()).size();
                        }
                      }));
      List<Future<Integer>> counts = pool.invokeAll(tasks);
      for (int n = 0; n < counts.size(); n++) {
        assertEquals(1 << n % 5, counts.get(n).get());
      }
    } finally {
      pool.shutdown();
    }
  }
}
