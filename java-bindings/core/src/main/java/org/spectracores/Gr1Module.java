package org.spectracores;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/**
 * A lowered GR(1) specification, checked and held in native memory until it is closed. It is
 * immutable, and any number of threads may analyze it at once.
 *
 * <pre>{@code
 * try (Gr1Module module = Gr1Module.read(Path.of("lift.json"))) {
 *   List<List<Long>> cores = module.analyze(Request.of(Analysis.ALL)).cores();
 * }
 * }</pre>
 */
public final class Gr1Module implements AutoCloseable {
  static final Cleaner CLEANER = Cleaner.create();

  /** The most that the native library reads. One byte more is enough for it to refuse a file. */
  private static final int FILE_BYTES = 64 << 20;

  private final long handle;
  private final Cleaner.Cleanable release;
  private volatile boolean closed;

  Gr1Module(byte[] reply) {
    this((Long) Native.value(reply));
  }

  Gr1Module(long opened) {
    handle = opened;
    release = CLEANER.register(this, () -> Native.release(opened));
  }

  /** {@return an empty builder} */
  public static ModuleBuilder builder() {
    return new ModuleBuilder();
  }

  /**
   * {@return the module in a file}
   *
   * @param file in the {@code gr1-module} format
   * @throws IOException if the file cannot be read
   * @throws InvalidModuleException if it holds no valid module
   */
  public static Gr1Module read(Path file) throws IOException {
    // To open a pipe could wait forever.
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException(file + " is not a regular file");
    }
    try (InputStream input = Files.newInputStream(file)) {
      return fromJson(input.readNBytes(FILE_BYTES + 1));
    }
  }

  /**
   * {@return the module in bytes of the {@code gr1-module} format}
   *
   * @param json UTF-8 or UTF-16
   * @throws InvalidModuleException if they hold no valid module
   */
  public static Gr1Module fromJson(byte[] json) {
    Objects.requireNonNull(json, "json");
    NativeLibrary.load();
    return new Gr1Module(Native.read(json));
  }

  /**
   * {@return the module in text of the {@code gr1-module} format}
   *
   * @param json the text
   * @throws InvalidModuleException if it holds no valid module
   */
  public static Gr1Module fromJson(String json) {
    return fromJson(Json.unicode(json, "the input", null).getBytes(StandardCharsets.UTF_8));
  }

  /**
   * {@return it in the {@code gr1-module} format, for the command line or a bug report}
   *
   * @throws IllegalStateException if the module is closed
   */
  public String toJson() {
    return (String) valueOf(Native.write(handle));
  }

  /**
   * {@return whether an element is a guarantee, and no assumption, monitor or counter}
   *
   * @param id an element's
   * @throws IllegalStateException if the module is closed
   */
  public boolean isGuarantee(long id) {
    return (Boolean) valueOf(Native.isGuarantee(handle, id));
  }

  /**
   * {@return a copy to close, whose reports have each {@link Lint#SPECTRA_DIFFERS} of the source}
   *
   * @param source the text from which Spectra has lowered this module
   */
  public Gr1Module withDifferences(Source source) {
    byte[] reply = Native.withDifferences(handle, source.module().handle);
    Reference.reachabilityFence(source);
    return new Gr1Module((Long) valueOf(reply));
  }

  /** Keeps the cleaner from releasing the handle before the reply. */
  private Object valueOf(byte[] reply) {
    Reference.reachabilityFence(this);
    return Native.value(reply);
  }

  /**
   * Like {@link #analyze(Request, Listener, CancellationToken)}, with no listener or token.
   *
   * @param request the question
   * @return the answer
   */
  public Report analyze(Request request) {
    return analyze(request, new Listener() {});
  }

  /**
   * Like {@link #analyze(Request, Listener, CancellationToken)}, with no token.
   *
   * @param request the question
   * @param listener told of results and progress
   * @return the answer
   */
  public Report analyze(Request request, Listener listener) {
    return analyze(request, listener, new CancellationToken());
  }

  /**
   * Answers a request, and blocks until then. A limit, the token or an interrupt of this thread
   * ends the analysis with an incomplete report of what was found. An interrupted thread stays so.
   *
   * @param request the question
   * @param listener told of results and progress, on this thread; what it throws ends the analysis
   *     and is thrown from here
   * @param token stops the analysis from any thread
   * @return the answer
   * @throws InvalidRequestException if the request does not fit
   * @throws IllegalStateException if the module is closed before the analysis ends
   */
  public Report analyze(Request request, Listener listener, CancellationToken token) {
    return analyzeUntil(request, listener, Objects.requireNonNull(token, "token")::isCancelled);
  }

  Report analyzeUntil(Request request, Listener listener, BooleanSupplier cancelled) {
    Objects.requireNonNull(listener, "listener");
    BooleanSupplier stopped =
        () -> closed || cancelled.getAsBoolean() || Thread.currentThread().isInterrupted();
    Watcher watcher = new Watcher(listener, stopped);
    byte[] question = request.toJson();
    Object report =
        Native.value(
            Native.analyze(handle, question, Watcher.logLevels(), stopped.getAsBoolean(), watcher));
    if (closed) {
      throw new IllegalStateException("the module was closed during the analysis");
    }
    return new Report(Json.object(report));
  }

  /** Frees it and stops its analyses, without waiting. Any thread may call it, and again. */
  @Override
  public void close() {
    closed = true;
    release.clean();
  }
}
