package montel;

import montel.ui.Page;
import org.teavm.jso.JSExport;

/** The WebAssembly module's exports, which the shims in {@code webapp/} call. */
public final class Montel {
  private Montel() {}

  /** Runs the page. */
  @JSExport
  public static void startPage() {
    Page.start();
  }
}
