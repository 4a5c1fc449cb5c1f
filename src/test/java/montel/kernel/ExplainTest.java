package montel.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import montel.base.InputException;
import montel.script.ScriptGenerator;
import org.junit.jupiter.api.Test;

class ExplainTest {
  private static final String MANDELBROT = "iterate z^2+c until z escapes.";

  @Test
  void listsTheIrAndTheStages() {
    String text = Explain.explain(MANDELBROT);
    assertContains(
        """
        z = 0
        c = #point
        counted loop
          #before0 = norm(z)
          z = (z ^ 2) + c
        until escapes(z, #maxRadius)
        """,
        text);
    assertContains("stage 3 (replay)", text);
    assertContains("(z.re * z.re) - (z.im * z.im)", text);
    assertContains("sink 7 (done)", text);
  }

  @Test
  void takesTheKeysOfAScene() {
    String text = Explain.explain(MANDELBROT, "plane=dynamical", "measure=distance");
    assertContains("c = #parameter", text);
    assertContains("z#dx = (2 * z) * z#dx", text);
  }

  @Test
  void everyTemporaryIsDefinedBeforeItIsUsed() {
    Pattern temporary = Pattern.compile("(%\\d+)( = )?");
    for (int seed = 0; seed < 20; seed++) {
      for (String listing :
          Explain.explain(new ScriptGenerator(seed).script()).split("\nKernel\n")) {
        Set<String> defined = new HashSet<>();
        for (Matcher found = temporary.matcher(listing); found.find(); ) {
          assertEquals(
              found.group(2) != null,
              defined.add(found.group(1)),
              "seed " + seed + ": " + found.group());
        }
      }
    }
  }

  @Test
  void badArgumentsAreExplained() {
    assertContains("Usage", assertThrows(InputException.class, Explain::explain).getMessage());
    assertContains(
        "Line 1",
        assertThrows(InputException.class, () -> Explain.explain("iterate z^")).getMessage());
  }

  private static void assertContains(String part, String text) {
    assertTrue(text.contains(part), () -> "no \"" + part + "\" in:\n" + text);
  }
}
