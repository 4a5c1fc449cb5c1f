package montel.bench;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import montel.harness.Chromium;
import montel.harness.Site;

/** What {@code scripts/bench} runs: the built site beside baselines, all in one browser. */
public final class Benchmark {
  private static final Path RESOURCES = Path.of("src", "test", "resources");
  private static final int VIEWS = 1000;

  private final Page page = Chromium.browser().newPage();

  private final String script = Files.readString(RESOURCES.resolve("bench/bench.js"));

  private Benchmark() throws IOException {}

  /**
   * Each measurement has a fresh page: code that has seen several scalar loops runs each one
   * slower.
   */
  private void reload() {
    page.navigate(Site.url() + Site.BLANK);
    page.addScriptTag(new Page.AddScriptTagOptions().setContent(script));
  }

  /**
   * With arguments, runs only the parts that they name. {@code first:TEXT} picks scenes by name.
   */
  public static void main(String[] args) throws IOException {
    List<String> all =
        List.of("speed", "deep-speed", "first", "products", "interaction", "scaling", "memory");
    List<String> parts = args.length == 0 ? all : List.of(args);
    if (!parts.stream().allMatch(part -> all.contains(part) || part.startsWith("first:"))) {
      System.err.println("The parts are " + String.join(", ", all) + ".");
      System.exit(2);
    }
    System.out.println(
        "Chromium "
            + Chromium.browser().version()
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " cores");
    Benchmark benchmark = new Benchmark();
    benchmark.print(
        "baselines", List.of(encode(Baselines.loop(1, 1)), encode(Baselines.loop(6, 8))));
    for (String part : parts) {
      System.out.println("\n" + part);
      String[] words = part.split(":", 2);
      switch (words[0]) {
        case "first" -> FirstPictures.print(benchmark.script, words.length > 1 ? words[1] : "");
        case "speed", "deep-speed" -> benchmark.scenes(part);
        case "products" ->
            benchmark.print(part, List.of(Site.release(), encode(TeaVmModule.of(Products.class))));
        case "memory" -> benchmark.memory();
        default -> benchmark.print(part, List.of());
      }
    }
    System.exit(0);
  }

  private void scenes(String suite) throws IOException {
    String json = Files.readString(RESOURCES.resolve("cases/" + suite + ".json"));
    for (Map<?, ?> entry : new Gson().fromJson(json, Map[].class)) {
      print("scene", new Gson().toJson(entry));
    }
  }

  private void memory() {
    reload();
    for (int side : new int[] {8, 1000, 3162}) {
      page.evaluate("side => bench.hold(side)", side);
      System.out.println("  holding a picture of " + side + "²: " + residentMegabytes() + " MB");
    }
    page.evaluate("bench.hold(8)");
    for (int round = 1; round <= 5; round++) {
      page.evaluate("views => bench.wander(views)", VIEWS);
      System.out.println("  after " + round * VIEWS + " views: " + residentMegabytes() + " MB");
    }
  }

  /** Of the page's process, workers included, after a collection. */
  private long residentMegabytes() {
    page.requestGC();
    page.waitForTimeout(1000);
    CDPSession session = Chromium.browser().newBrowserCDPSession();
    long kilobytes = 0;
    for (JsonElement each :
        session.send("SystemInfo.getProcessInfo").getAsJsonArray("processInfo")) {
      JsonObject process = each.getAsJsonObject();
      if (process.get("type").getAsString().equals("renderer")) {
        kilobytes = Math.max(kilobytes, residentKilobytes(process.get("id").getAsString()));
      }
    }
    return kilobytes / 1024;
  }

  private static long residentKilobytes(String process) {
    try {
      byte[] output =
          new ProcessBuilder("ps", "-o", "rss=", "-p", process)
              .start()
              .getInputStream()
              .readAllBytes();
      return Long.parseLong(new String(output, StandardCharsets.US_ASCII).trim());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void print(String measurement, Object argument) {
    reload();
    for (Object line :
        (List<?>) page.evaluate("argument => bench." + measurement + "(argument)", argument)) {
      System.out.println("  " + line);
    }
  }

  private static String encode(byte[] module) {
    return Base64.getEncoder().encodeToString(module);
  }
}
