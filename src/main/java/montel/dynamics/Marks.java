package montel.dynamics;

import java.util.ArrayList;
import java.util.List;
import montel.base.InputException;
import montel.scene.Key;
import montel.scene.Scene;

/** A scene's overlays, in the order in which they were added. */
public final class Marks {
  public static final int MAX_MARKS = 64;

  /** The marks, with semicolons between them. */
  public static final Key<List<Mark>> KEY =
      new Key<>("marks", List.of(), Marks::parse, Marks::write);

  private Marks() {}

  /** Throws InputException if the scene has as many as it can hold. */
  public static Scene add(Scene scene, Mark mark) {
    List<Mark> marks = new ArrayList<>(scene.get(KEY));
    marks.remove(mark);
    marks.add(mark);
    if (marks.size() > MAX_MARKS) {
      throw new InputException(
          "A picture has a limit of " + MAX_MARKS + " marks. Remove one first.");
    }
    return scene.with(KEY, marks);
  }

  public static Scene remove(Scene scene, Mark mark) {
    List<Mark> marks = new ArrayList<>(scene.get(KEY));
    marks.remove(mark);
    return marks.isEmpty() ? scene.without(KEY) : scene.with(KEY, marks);
  }

  private static List<Mark> parse(String text) {
    List<String> parts = split(text, ';');
    if (parts.size() > MAX_MARKS) {
      throw new InputException("a list within the limit of " + MAX_MARKS + " marks");
    }
    return parts.stream().map(Mark::parse).toList();
  }

  private static String write(List<Mark> marks) {
    return String.join(";", marks.stream().map(Mark::toString).toList());
  }

  /** The parts between separators that are not blank. */
  public static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || text.charAt(i) == separator) {
        if (!text.substring(start, i).isBlank()) {
          parts.add(text.substring(start, i));
        }
        start = i + 1;
      }
    }
    return parts;
  }
}
