package montel.site;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import montel.harness.BrowserTest;
import montel.harness.Site;
import org.junit.jupiter.api.Test;

/** The engine's methods are made in Java, where {@code tsc} cannot see them. */
class DeclarationsIT extends BrowserTest {
  private static final Pattern METHOD = Pattern.compile("^ {2}(\\w+)\\(", Pattern.MULTILINE);

  @Test
  void declareEveryMethodOfTheEngineAndNoOther() throws IOException {
    String declarations = Files.readString(Site.FOLDER.resolve("engine.d.ts"));
    List<String> declared =
        METHOD.matcher(declarations).results().map(method -> method.group(1)).sorted().toList();
    String methods =
        "import('./engine.js').then(async module => Object.keys(await module.createEngine({ workers: 1 })).sort())";
    assertEquals(declared, blank().evaluate(methods));
  }
}
