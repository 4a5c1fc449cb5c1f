package montel.ui.files;

import montel.ui.PageContext;
import montel.ui.dom.Icons;

/** Opening and saving files. */
public final class FileTools {
  private FileTools() {}

  public static void install(PageContext context) {
    Opener opener = new Opener(context);
    context.toolbar().add(Icons.OPEN, "Open", opener::choose);
    context.toolbar().add(Icons.SAVE, "Save", new SaveDialog(context)::open);
  }
}
