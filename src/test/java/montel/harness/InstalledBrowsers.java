package montel.harness;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the browsers that are installed on this machine. */
public final class InstalledBrowsers {
  private InstalledBrowsers() {}

  public static Optional<Path> chromium() {
    return find(
        "CHROMIUM",
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium");
  }

  public static Optional<Path> firefox() {
    return find(
        "FIREFOX", "firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox");
  }

  /** What the environment variable names, or else the first of these programs that exists. */
  private static Optional<Path> find(String variable, String... names) {
    String chosen = System.getenv(variable);
    Stream<String> wanted =
        chosen == null || chosen.isEmpty() ? Stream.of(names) : Stream.of(chosen);
    return wanted.flatMap(InstalledBrowsers::onPath).filter(Files::isExecutable).findFirst();
  }

  private static Stream<Path> onPath(String name) {
    String[] folders = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator);
    return Arrays.stream(folders).map(folder -> Path.of(folder).resolve(name));
  }
}
