package montel.ui;

/** The page. */
public final class Page {
  private Page() {}

  public static void start() {}
}
