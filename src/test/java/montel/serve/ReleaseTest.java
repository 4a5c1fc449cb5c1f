package montel.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReleaseTest {
  private static final Map<String, String> SOURCES =
      Map.of(
          "index.html", "<link href=\"./page.css\"><script src=\"page.js\"></script> page.js",
          "page.css", "",
          "page.js", "import \"./engine.js\";",
          "engine.js", "export const x = 1;",
          "sw.js", "fetch(\"files.json\")");

  @Test
  void entryPointsStayAndNameTheOneFolderThatHoldsTheRest() {
    Map<String, String> site = release(SOURCES);
    String app = folder(site);
    assertEquals(
        Set.of(
            "index.html",
            "engine.js",
            "sw.js",
            app + "page.css",
            app + "page.js",
            app + "engine.js",
            app + "files.json"),
        site.keySet());
    assertEquals(
        "<link href=\"" + app + "page.css\"><script src=\"" + app + "page.js\"></script> page.js",
        site.get("index.html"));
    assertEquals("export * from \"./" + app + "engine.js\";\n", site.get("engine.js"));
    assertEquals("fetch(\"" + app + "files.json\")", site.get("sw.js"));
    assertEquals(SOURCES.get("page.js"), site.get(app + "page.js"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"index.html", "page.css", "engine.js", "new.js"})
  void aChangeToAnyFileRenamesTheFolder(String path) {
    Map<String, String> changed = new HashMap<>(SOURCES);
    assertEquals(folder(release(SOURCES)), folder(release(changed)));
    changed.merge(path, " ", String::concat);
    assertNotEquals(folder(release(SOURCES)), folder(release(changed)));
  }

  private static Map<String, String> release(Map<String, String> sources) {
    Map<String, byte[]> bytes = new HashMap<>();
    sources.forEach((path, text) -> bytes.put(path, text.getBytes(UTF_8)));
    Map<String, String> site = new TreeMap<>();
    new Release(bytes).files().forEach((path, file) -> site.put(path, new String(file, UTF_8)));
    return site;
  }

  private static String folder(Map<String, String> site) {
    String first = site.keySet().iterator().next();
    return first.substring(0, first.indexOf('/') + 1);
  }
}
