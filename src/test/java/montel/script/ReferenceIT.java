package montel.script;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.util.List;
import montel.harness.Axe;
import montel.harness.BrowserTest;
import montel.harness.Device;
import montel.harness.Site;
import org.junit.jupiter.api.Test;

class ReferenceIT extends BrowserTest {
  @Test
  void fitsAPhoneAndOpensAnExampleWithAClick() throws IOException {
    List<String> examples = ReferenceTest.examples();
    Page page = newContext(Device.PHONE.dark().options()).newPage();
    page.navigate(Site.url() + "language.html");
    assertThat(page.locator("a.example")).hasCount(examples.size());
    assertEquals(true, page.evaluate("document.documentElement.scrollWidth <= innerWidth"));
    Axe.assertAccessible(page);
    page.locator("a.example").nth(2).click();
    page.waitForFunction(
        "text => document.querySelector('textarea')?.value === text", examples.get(2));
  }

  /** A stack overflow in the browser would end the engine, where on a JVM it is an exception. */
  @Test
  void theDeepestScriptsThatTheLimitsAllowCompileAndRunInTheBrowser() {
    String formula = "sin(".repeat(ScriptLimits.BRACKETS) + "z" + ")".repeat(ScriptLimits.BRACKETS);
    List<String> scripts =
        List.of(
            "if z > 0 then ".repeat(ScriptLimits.NESTING - 1) + "report " + formula,
            "iterate z" + "+z".repeat(ScriptLimits.TOKENS / 2 - 5) + " until z escapes",
            "report " + "-".repeat(ScriptLimits.TOKENS - 5) + "z");
    Object drawn =
        blank()
            .evaluate(
                """
                async scripts => {
                  const engine = await (await import('./engine.js')).createEngine({ workers: 1 });
                  const counts = [];
                  for (const script of scripts) {
                    const picture = await engine.render({ script, re: 1 }, { width: 1, height: 1 });
                    counts.push(picture.counts[0]);
                  }
                  engine.close();
                  return counts;
                }
                """,
                scripts);
    assertEquals(List.of(1, 1, 1), drawn);
  }
}
