package montel.site;

import com.microsoft.playwright.Page;
import montel.harness.Axe;
import montel.harness.BrowserTest;
import montel.harness.Pictures;
import montel.harness.Site;
import org.junit.jupiter.api.Test;

/** The example of a figure embedded in someone's own page. */
class ExamplePageIT extends BrowserTest {
  private static final String PICTURE = "document.querySelector('canvas').toDataURL()";

  @Test
  void theFigureFollowsItsSlider() {
    Page page = blank();
    page.navigate(Site.url() + "example/");
    Pictures.awaitDrawn(page);
    Object first = page.evaluate(PICTURE);

    page.getByLabel("The angle").fill("0.25");
    page.waitForCondition(() -> !first.equals(page.evaluate(PICTURE)));
    page.getByLabel("The angle").fill("0.4");
    page.waitForCondition(() -> first.equals(page.evaluate(PICTURE)));
    Axe.assertAccessible(page);
  }
}
