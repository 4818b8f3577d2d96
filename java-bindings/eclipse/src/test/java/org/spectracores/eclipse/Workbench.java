package org.spectracores.eclipse;

import java.lang.reflect.Proxy;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.ide.IDE;
import org.osgi.framework.FrameworkUtil;

/** A workbench with an editor area and our view, on a thread of its own. */
public final class Workbench implements IPerspectiveFactory {
  private static final List<Throwable> FAULTS = new CopyOnWriteArrayList<>();
  private static Thread thread;
  private static Display display;

  /** A step that has no result. */
  interface Step {
    void take() throws Exception;
  }

  @Override
  public void createInitialLayout(IPageLayout layout) {
    layout.addView(CoresView.ID, IPageLayout.BOTTOM, 0.5f, layout.getEditorArea());
  }

  public static void start() throws Exception {
    standInForTheLauncher();
    CompletableFuture<Display> started = new CompletableFuture<>();
    thread = new Thread(() -> run(started), "UI");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((ended, fault) -> started.completeExceptionally(fault));
    thread.start();
    display = started.get();
  }

  public static void stop() throws Exception {
    act(() -> page().closeAllEditors(false));
    display.asyncExec(() -> PlatformUI.getWorkbench().close());
    thread.join();
  }

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  /** Asks on the UI thread. An exception that the event loop caught since then fails it too. */
  static <T> T get(Callable<T> question) throws Exception {
    FutureTask<T> task = new FutureTask<>(question);
    display.syncExec(task);
    if (!FAULTS.isEmpty()) {
      throw new ExecutionException(FAULTS.remove(0));
    }
    return task.get();
  }

  static void act(Step step) throws Exception {
    get(
        () -> {
          step.take();
          return null;
        });
  }

  static void await(Callable<Boolean> condition) throws Exception {
    while (!get(condition)) {
      Thread.sleep(20);
    }
  }

  /** The workbench asks for its command line. The bundles of the themes are not installed. */
  private static void standInForTheLauncher() {
    Map<String, Object> arguments =
        Map.of(IApplicationContext.APPLICATION_ARGS, new String[] {"-cssTheme", "none"});
    Object context =
        Proxy.newProxyInstance(
            Workbench.class.getClassLoader(),
            new Class<?>[] {IApplicationContext.class},
            (proxy, method, given) -> method.getName().equals("getArguments") ? arguments : null);
    FrameworkUtil.getBundle(Workbench.class)
        .getBundleContext()
        .registerService(
            IApplicationContext.class.getName(),
            context,
            new Hashtable<>(Map.of("eclipse.application.type", "main.thread")));
  }

  private static void run(CompletableFuture<Display> started) {
    Display own = PlatformUI.createDisplay();
    PlatformUI.createAndRunWorkbench(
        own,
        new WorkbenchAdvisor() {
          @Override
          public String getInitialWindowPerspectiveId() {
            return "scenarios.perspective";
          }

          @Override
          public void postStartup() {
            IDE.registerAdapters();
            started.complete(own);
          }

          @Override
          public void eventLoopException(Throwable fault) {
            FAULTS.add(fault);
          }
        });
    own.dispose();
    started.completeExceptionally(new IllegalStateException("The workbench did not start."));
  }
}
