package montel.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import montel.script.lowering.Functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the language reference against the compiler. */
class ReferenceTest {
  private static String page() throws IOException {
    return Files.readString(Path.of("webapp/language.html"));
  }

  static List<String> examples() throws IOException {
    return Pattern.compile("<pre[^>]*>(.*?)</pre>", Pattern.DOTALL)
        .matcher(page())
        .results()
        .map(pre -> pre.group(1).replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleCompilesWithoutAWarning(String example) {
    assertEquals(List.of(), Compiler.compile(example).diagnostics());
  }

  @Test
  void namesEveryFunctionAndLimit() throws IOException {
    String page = page();
    Functions.names().forEach(name -> assertTrue(page.contains("<code>" + name), name));
    for (int limit :
        List.of(
            ScriptLimits.CHARACTERS,
            ScriptLimits.TOKENS,
            ScriptLimits.NESTING,
            ScriptLimits.BRACKETS,
            ScriptLimits.DIGITS,
            ScriptLimits.EXPONENT,
            ScriptLimits.DERIVED_OPERATIONS,
            ScriptLimits.LOOPS,
            ScriptLimits.VALUES,
            ScriptLimits.FLAGS,
            ScriptLimits.PARAMETERS,
            ScriptLimits.PROBES)) {
      assertTrue(page.contains(String.format(Locale.US, "<td>%,d</td>", limit)), "limit " + limit);
    }
  }
}
