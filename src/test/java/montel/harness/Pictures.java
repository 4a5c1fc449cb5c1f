package montel.harness;

import com.microsoft.playwright.Page;

/** Looks at what a page has drawn. */
public final class Pictures {
  /** A function of a canvas: whether it holds a picture, which has many colours, or is bare. */
  public static final String IS_DRAWN =
      """
      canvas => {
        if (!canvas?.width || !canvas.height) return false;
        const sample = new OffscreenCanvas(64, 64).getContext('2d');
        sample.drawImage(canvas, 0, 0, 64, 64);
        return new Set(new Uint32Array(sample.getImageData(0, 0, 64, 64).data.buffer)).size > 12;
      }""";

  /** An expression: whether some canvas of the page holds a picture. */
  public static final String ANY_DRAWN =
      "[...document.querySelectorAll('canvas')].some(" + IS_DRAWN + ")";

  /** An expression: whether the app has started, and no pane of it is still drawing. */
  public static final String AT_REST =
      "!!document.querySelector('.pane') && !document.querySelector('.pane[aria-busy=true]')";

  private Pictures() {}

  public static void awaitRest(Page page) {
    page.waitForCondition(() -> (Boolean) page.evaluate(AT_REST));
  }

  public static void awaitDrawn(Page page) {
    page.waitForCondition(() -> (Boolean) page.evaluate(ANY_DRAWN));
  }
}
