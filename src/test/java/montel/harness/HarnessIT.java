package montel.harness;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Page;
import org.junit.jupiter.api.Test;

/** The checks that other browser tests lean on can fail. */
class HarnessIT extends BrowserTest {
  @Test
  void anUncaughtExceptionFailsTheTest() {
    blank()
        .evaluate(
            "new Promise(done => setTimeout(() => { setTimeout(done); throw Error('lost'); }))");
    AssertionError failure =
        assertThrows(AssertionError.class, this::closePagesAndFailOnTheirErrors);
    assertTrue(String.valueOf(failure.getMessage()).contains("lost"));
    allowErrors("lost");
  }

  @Test
  void axeFindsAButtonWithoutAName() {
    Page page = blank();
    page.setContent("<html lang=en><title>Page</title><button>Run</button>");
    Axe.assertAccessible(page);
    page.evaluate("document.querySelector('button').textContent = ''");
    assertThrows(AssertionError.class, () -> Axe.assertAccessible(page));
  }
}
