package montel.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import montel.harness.BrowserTest;
import montel.harness.Device;
import montel.harness.Pictures;
import montel.harness.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code mvn package} leaves: the zip, and the jar, here run from a folder of its own. */
class PackageIT extends BrowserTest {
  @TempDir Path elsewhere;

  @Test
  void theJarServesAWorkingPageOnLoopback() throws IOException {
    Process jar = start("--port", "0");
    try {
      String greeting = jar.inputReader().readLine();
      Matcher address = Pattern.compile("http://127\\.0\\.0\\.1:\\d+/").matcher(greeting);
      assertTrue(address.find(), greeting);
      Page page = newContext(Device.LAPTOP.options()).newPage();
      page.navigate(address.group());
      Pictures.awaitDrawn(page);
      page.close();
    } finally {
      jar.destroy();
    }
  }

  @Test
  void theJarExplainsItself() throws Exception {
    assertEnds(start("--help"), 0, "--port N");
    assertEnds(start("--colour"), 2, "Unknown option \"--colour\"");
  }

  @Test
  void theJarNamesABusyPortAndTheWayOut() throws Exception {
    try (LocalServer other = Site.serve(Site.content())) {
      String port = String.valueOf(other.port());
      assertEnds(start("--port", port), 1, "port " + port, "--port 0");
    }
  }

  @Test
  void theZipHoldsTheWholeSite() throws IOException {
    try (ZipFile zip = new ZipFile("target/montel-site.zip")) {
      assertEquals(
          SiteBuilder.read(Site.FOLDER).keySet(),
          zip.stream()
              .filter(entry -> !entry.isDirectory())
              .map(ZipEntry::getName)
              .collect(Collectors.toSet()));
    }
  }

  private Process start(String... arguments) throws IOException {
    Path jar = elsewhere.resolve("copy.jar");
    if (!Files.exists(jar)) {
      Files.copy(Path.of("target", "montel.jar"), jar);
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-jar", "copy.jar"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(elsewhere.toFile());
    // The JVM would announce these before the program's first line.
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    return builder.redirectErrorStream(true).start();
  }

  private static void assertEnds(Process jar, int status, String... phrases) throws Exception {
    String output = new String(jar.getInputStream().readAllBytes(), UTF_8);
    assertEquals(status, jar.waitFor(), output);
    for (String phrase : phrases) {
      assertTrue(output.contains(phrase), output);
    }
  }
}
