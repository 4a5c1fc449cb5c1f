package montel.harness;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** One tab of a stock Firefox, which Playwright cannot drive, with real pointer and key events. */
public final class Firefox implements AutoCloseable {
  private static final String LISTENING = "WebDriver BiDi listening on ";
  private static final int START_SECONDS = 90;

  /** With no names resolved, the browser's background services stay quiet. */
  private static final String PREFERENCES = "user_pref('network.dns.disabled', true);";

  /** Keeps a promise for each worker of a page, which its first message or its end resolves. */
  private static final String TRACK_WORKERS =
      """
      () => {
        window.workersStarting = [];
        window.Worker = class extends Worker {
          constructor(...parameters) {
            super(...parameters);
            workersStarting.push(new Promise(started => { this.started = started; }));
            this.addEventListener('message', this.started);
            this.addEventListener('error', this.started);
          }
          terminate() {
            super.terminate();
            this.started();
          }
        };
      }""";

  private final List<String> errors = new CopyOnWriteArrayList<>();
  private final Process process;
  private final Bidi bidi;
  private final String tab;

  public Firefox(Path program, Path profile, Device device) throws IOException {
    Files.writeString(profile.resolve("user.js"), PREFERENCES);
    process =
        new ProcessBuilder(
                program.toString(),
                "--headless",
                "--no-remote",
                "--profile",
                profile.toString(),
                "--remote-debugging-port",
                "0")
            .redirectErrorStream(true)
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    bidi = new Bidi(URI.create(address(process) + "/session"), this::recordError);
    bidi.call("session.new", Map.of("capabilities", Map.of()));
    tab = bidi.call("browsingContext.create", Map.of("type", "tab")).get("context").getAsString();
    bidi.call(
        "session.subscribe", Map.of("events", List.of("log.entryAdded"), "contexts", List.of(tab)));
    bidi.call("script.addPreloadScript", Map.of("functionDeclaration", TRACK_WORKERS));
    Map<String, ?> size = Map.of("width", device.width(), "height", device.height());
    bidi.call("browsingContext.setViewport", Map.of("context", tab, "viewport", size));
  }

  /** The uncaught exceptions and console errors since the last call. */
  public List<String> takeErrors() {
    List<String> taken = new ArrayList<>(errors);
    errors.removeAll(taken);
    return taken;
  }

  /**
   * First lets the page's workers load. Leaving a page cancels its requests, and if the service
   * worker is answering one, Firefox logs the cancellation as an error of the service worker.
   */
  public void navigate(String url) {
    evaluate("Promise.all(window.workersStarting ?? [])");
    bidi.call("browsingContext.navigate", Map.of("context", tab, "url", url, "wait", "complete"));
  }

  /** The value of an expression, awaited, as text. */
  public String evaluate(String expression) {
    String asText = "(async () => String(await (" + expression + ")))()";
    JsonObject outcome =
        bidi.call(
            "script.evaluate",
            Map.of("expression", asText, "target", Map.of("context", tab), "awaitPromise", true));
    if (!outcome.has("result")) {
      throw new AssertionError(outcome.getAsJsonObject("exceptionDetails").get("text"));
    }
    return outcome.getAsJsonObject("result").get("value").getAsString();
  }

  /** Waits until an expression is true. */
  public void await(String condition) {
    String wait =
        """
        (async () => {
          for (let tries = 0; tries < 300; tries++) {
            if (%s) return true;
            await new Promise(wake => setTimeout(wake, 100));
          }
        })()""";
    if (!evaluate(wait.formatted(condition)).equals("true")) {
      throw new AssertionError("Never true: " + condition + "; errors: " + errors);
    }
  }

  public void click(int x, int y) {
    perform("pointer", List.of(move(x, y), button("pointerDown"), button("pointerUp")));
  }

  public void drag(int x, int y, int toX, int toY) {
    perform(
        "pointer",
        List.of(
            move(x, y),
            button("pointerDown"),
            move((x + toX) / 2, (y + toY) / 2),
            move(toX, toY),
            button("pointerUp")));
  }

  public void wheel(int x, int y, int pixels) {
    perform(
        "wheel", List.of(Map.of("type", "scroll", "x", x, "y", y, "deltaX", 0, "deltaY", pixels)));
  }

  public void type(String text) {
    List<Map<String, ?>> strokes = new ArrayList<>();
    for (String key : text.split("")) {
      strokes.add(Map.of("type", "keyDown", "value", key));
      strokes.add(Map.of("type", "keyUp", "value", key));
    }
    perform("key", strokes);
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }

  private void perform(String source, List<Map<String, ?>> actions) {
    Map<String, ?> sequence = Map.of("type", source, "id", source, "actions", actions);
    bidi.call("input.performActions", Map.of("context", tab, "actions", List.of(sequence)));
  }

  private static Map<String, ?> move(int x, int y) {
    return Map.of("type", "pointerMove", "x", x, "y", y);
  }

  private static Map<String, ?> button(String action) {
    return Map.of("type", action, "button", 0);
  }

  private void recordError(JsonObject entry) {
    JsonElement level = entry.get("level");
    if (level != null && level.getAsString().equals("error")) {
      errors.add(String.valueOf(entry.get("text")));
    }
  }

  /** The output is read to its end, so that the browser never waits on a full pipe. */
  private static String address(Process process) {
    CompletableFuture<String> address = new CompletableFuture<>();
    Thread reader =
        new Thread(
            () ->
                process
                    .inputReader()
                    .lines()
                    .filter(line -> line.startsWith(LISTENING))
                    .forEach(line -> address.complete(line.substring(LISTENING.length()))));
    reader.setDaemon(true);
    reader.start();
    return address.orTimeout(START_SECONDS, TimeUnit.SECONDS).join();
  }
}
