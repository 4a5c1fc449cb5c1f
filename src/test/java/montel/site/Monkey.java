package montel.site;

import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import java.util.List;
import java.util.Random;
import montel.gallery.Example;
import montel.gallery.Examples;
import montel.scene.Keys;
import montel.scene.Link;

/** Uses the page at random, and never waits for it. It finds the controls by looking. */
final class Monkey {
  private static final List<String> KEYS =
      List.of(
          "ArrowLeft",
          "ArrowUp",
          "ArrowRight",
          "ArrowDown",
          "+",
          "-",
          "0",
          "Escape",
          "Home",
          "End");
  private static final List<String> ENTRIES =
      List.of(
          "",
          "0",
          "1",
          "-1",
          "3",
          "7",
          "1/3",
          "0.25",
          "500",
          "1e-9",
          "1e-40",
          "1e999",
          "-0.755 + 0.19i",
          "−0.1+0.75i",
          "nonsense",
          "<b>");

  /** Links would lead away from the page. What a dialog covers is out of reach. */
  private static final String ANY_CONTROL =
      """
      ([selector, share]) => {
        const within = document.querySelector('dialog[open]') ?? document;
        const all = [...within.querySelectorAll(selector)].filter(e => !e.disabled && e.checkVisibility());
        const control = all[Math.floor(share * all.length)];
        if (!control) return [];
        control.scrollIntoView({ block: 'nearest' });
        control.focus();
        control.select?.();
        const { x, y, width, height } = control.getBoundingClientRect();
        return [x + width / 2, y + height / 2];
      }""";

  private final List<Example> examples = Examples.all();
  private final Page page;
  private final Random random;
  private final List<Runnable> actions =
      List.of(
          this::wheel,
          this::wheel,
          this::wheel,
          this::drag,
          this::drag,
          this::point,
          this::click,
          this::click,
          this::press,
          this::press,
          this::pushButton,
          this::pushButton,
          this::pushButton,
          this::pushButton,
          this::fillField,
          this::choose,
          this::typeScript,
          this::leaveDialog,
          this::leaveDialog,
          this::changeEverything);

  Monkey(Page page, long seed) {
    this.page = page;
    random = new Random(seed);
  }

  void act(int times) {
    for (int i = 0; i < times; i++) {
      pick(actions).run();
    }
  }

  private void point() {
    page.mouse().move(x(), y());
  }

  private void wheel() {
    point();
    page.mouse().wheel(0, random.nextInt(-900, 600));
  }

  private void click() {
    page.mouse().click(x(), y());
  }

  private void drag() {
    point();
    page.mouse().down();
    page.mouse().move(x(), y(), new Mouse.MoveOptions().setSteps(2));
    page.mouse().up();
  }

  private void press() {
    reach("canvas.surface");
    page.keyboard().press(pick(KEYS));
  }

  private void pushButton() {
    List<?> centre = reach("button, summary, input[type=checkbox]");
    if (!centre.isEmpty()) {
      page.mouse()
          .click(((Number) centre.get(0)).doubleValue(), ((Number) centre.get(1)).doubleValue());
    }
  }

  private void fillField() {
    if (!reach("input[type=text]").isEmpty()) {
      page.keyboard().insertText(pick(ENTRIES));
      page.keyboard().press("Enter");
    }
  }

  private void choose() {
    reach("select, input[type=range]");
    page.keyboard().press(pick(List.of("ArrowUp", "ArrowDown", "Home", "End")));
  }

  /** One script in three is left half typed. */
  private void typeScript() {
    if (!reach("textarea").isEmpty()) {
      String script = pick(examples).scene().get(Keys.SCRIPT);
      page.keyboard()
          .insertText(
              random.nextInt(3) == 0
                  ? script.substring(0, random.nextInt(script.length()))
                  : script);
      page.keyboard().press("Control+Enter");
    }
  }

  private void leaveDialog() {
    page.keyboard().press("Escape");
  }

  private void changeEverything() {
    if (random.nextInt(4) == 0) {
      page.setViewportSize(random.nextInt(360, 1000), random.nextInt(360, 600));
    } else {
      page.evaluate("link => { location.hash = link; }", Link.write(pick(examples).scene()));
    }
  }

  /** Focuses any one of the controls that match, and returns its centre; empty if there is none. */
  private List<?> reach(String selector) {
    return (List<?>) page.evaluate(ANY_CONTROL, List.of(selector, random.nextDouble()));
  }

  private int x() {
    return random.nextInt(page.viewportSize().width);
  }

  private int y() {
    return random.nextInt(page.viewportSize().height);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
