package montel.ui.gallery;

import montel.ui.Workbench;

/** The gallery of examples. */
public final class Gallery {
  private Gallery() {}

  public static void install(Workbench bench) {}
}
