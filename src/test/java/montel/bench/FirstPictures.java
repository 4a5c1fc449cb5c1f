package montel.bench;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import montel.harness.Chromium;
import montel.harness.Site;

/** Times the first picture of hard places, each in a browser of its own, whose memory it reads. */
final class FirstPictures {
  private static final Path CASES = Path.of("src/test/resources/cases/first-picture.json");

  private FirstPictures() {}

  /** Prints a line for each scene whose name contains the text. */
  static void print(String script, String text) throws IOException {
    for (JsonObject entry : new Gson().fromJson(Files.readString(CASES), JsonObject[].class)) {
      if (entry.get("name").getAsString().contains(text)) {
        try (Browser browser = Chromium.another()) {
          Page page = browser.newPage();
          page.navigate(Site.url() + Site.BLANK);
          page.addScriptTag(new Page.AddScriptTagOptions().setContent(script));
          Object time = page.evaluate("json => bench.first(json)", entry.toString());
          System.out.println("  " + time + "; " + peakMemory(browser));
        }
      }
    }
  }

  /** Linux keeps each process's peak, so nothing has to be polled while the picture is timed. */
  private static String peakMemory(Browser browser) throws IOException {
    if (!Files.exists(Path.of("/proc/self/status"))) {
      return "peak memory is read only on Linux";
    }
    long all = 0;
    long page = 0;
    JsonObject info = browser.newBrowserCDPSession().send("SystemInfo.getProcessInfo");
    for (JsonElement each : info.getAsJsonArray("processInfo")) {
      JsonObject process = each.getAsJsonObject();
      long peak = peakKilobytes(process.get("id").getAsString());
      all += peak;
      page = process.get("type").getAsString().equals("renderer") ? Math.max(page, peak) : page;
    }
    return "peak " + page / 1024 + " MB in the page's process, " + all / 1024 + " MB in all";
  }

  private static long peakKilobytes(String process) throws IOException {
    return Files.readAllLines(Path.of("/proc", process, "status")).stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .sum();
  }
}
