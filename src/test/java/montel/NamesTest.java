package montel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A search for a class's name finds one class, and each package says what it is for. */
class NamesTest {
  /**
   * The end of a class file's path: a nested class follows a $, and an anonymous one is a number.
   */
  private static final Pattern CLASS_NAME = Pattern.compile("([A-Z]\\w*)\\.class$");

  @Test
  void noClassNameOccursTwiceEvenNestedOrInTests() throws IOException {
    Map<String, List<Path>> byName = new TreeMap<>();
    for (String root : List.of("classes", "test-classes")) {
      try (Stream<Path> files = Files.walk(Path.of("target", root, "montel"))) {
        for (Path file : files.toList()) {
          Matcher name = CLASS_NAME.matcher(file.toString());
          if (name.find()) {
            byName.computeIfAbsent(name.group(1), key -> new ArrayList<>()).add(file);
          }
        }
      }
    }
    assertTrue(byName.keySet().containsAll(List.of("Montel", "NamesTest")));
    assertEquals(List.of(), byName.values().stream().filter(same -> same.size() > 1).toList());
  }

  @Test
  void everyPackageHasAPackageInfo() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src", "main", "java"))) {
      List<Path> undocumented =
          files
              .filter(file -> file.toString().endsWith(".java"))
              .map(Path::getParent)
              .distinct()
              .filter(folder -> !Files.exists(folder.resolve("package-info.java")))
              .toList();
      assertEquals(List.of(), undocumented);
    }
  }
}
