package montel.ui.gallery;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.util.List;
import montel.gallery.Chapter;
import montel.gallery.Example;
import montel.gallery.Examples;
import montel.harness.Axe;
import montel.harness.BrowserTest;
import montel.harness.Device;
import montel.harness.Pictures;
import montel.scene.Keys;
import montel.scene.Link;
import montel.scene.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class GalleryIT extends BrowserTest {
  private static final Device SMALL = Device.LAPTOP.sized(800, 480);

  private Page page;

  @Test
  @Timeout(600)
  void everyExampleHasAThumbnailAndOpensWholeWithoutANotice() {
    page = open("", SMALL);
    for (Example example : Examples.all()) {
      button("Gallery").click();
      Locator card = button(example.title());
      card.scrollIntoViewIfNeeded();
      card.locator("canvas.drawn").waitFor();
      assertEquals(true, card.locator("canvas").evaluate(Pictures.IS_DRAWN), example.title());
      assertThat(card).hasAccessibleDescription(example.explanation());

      card.click();
      page.waitForCondition(
          () -> scene().entries().entrySet().containsAll(example.scene().entries().entrySet()));
      assertThat(page.locator("textarea")).hasValue(example.scene().get(Keys.SCRIPT));
      assertEquals("", page.locator("#notices").innerText(), example.title());
    }
  }

  @Test
  void drawsOnlyTheThumbnailsInSight() {
    page = open("", SMALL);
    Pictures.awaitRest(page);
    assertEquals(0, page.locator(".example").count());

    button("Gallery").click();
    Chapter second = Examples.CHAPTERS.get(1);
    button(second.title()).click();
    button(second.examples().get(0).title()).locator("canvas.drawn").waitFor();
    assertThat(page.locator(".example canvas").last()).hasClass("waiting");
  }

  @Test
  void worksByKeyboardAndBackUndoesIt() {
    page = open("", SMALL);
    Pictures.awaitRest(page);
    Chapter chapter = Examples.CHAPTERS.get(2);
    String before = page.locator("textarea").inputValue();

    button("Gallery").press("Enter");
    button(chapter.title()).press("Enter");
    page.keyboard().press("Tab");
    page.keyboard().press("Enter");
    String script = chapter.examples().get(0).scene().get(Keys.SCRIPT);
    page.waitForCondition(() -> scene().get(Keys.SCRIPT).equals(script));
    assertThat(button("Gallery")).isFocused();

    page.goBack();
    assertThat(page.locator("textarea")).hasValue(before);
  }

  @Test
  void fitsAPhoneAndIsAccessible() {
    page = open("", Device.PHONE.withDensity(1).dark());
    button("Gallery").tap();
    page.locator("canvas.drawn").first().waitFor();
    assertTrue(
        (Boolean)
            page.locator(".gallery .dialog-body")
                .evaluate("body => body.scrollWidth <= body.clientWidth"));
    Axe.assertAccessible(page);
  }

  private Locator button(String name) {
    return page.getByRole(
        AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
  }

  private Scene scene() {
    return Link.read((String) page.evaluate("location.hash"), List.of()).scene();
  }
}
