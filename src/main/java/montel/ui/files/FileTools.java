package montel.ui.files;

import montel.ui.PageContext;
import montel.ui.dom.Icons;

/** Opening and saving files. */
public final class FileTools {
  private FileTools() {}

  public static void install(PageContext bench) {
    Opener opener = new Opener(bench);
    bench.toolbar().add(Icons.OPEN, "Open", opener::choose);
    bench.toolbar().add(Icons.SAVE, "Save", new SaveDialog(bench)::open);
  }
}
