package montel.ui.files;

import montel.ui.Workbench;

/** Opening and saving files. */
public final class FileTools {
  private FileTools() {}

  public static void install(Workbench bench) {}
}
