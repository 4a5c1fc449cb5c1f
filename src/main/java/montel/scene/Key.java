package montel.scene;

import java.util.Locale;
import java.util.function.Function;
import montel.base.InputException;

/**
 * One key of the scene: its name, its default, and how its value is read and written. The reader
 * throws InputException with what the value must be, such as "a number above 0".
 */
public record Key<T>(
    String name, T fallback, Function<String, T> reader, Function<T, String> writer) {
  public static Key<String> text(String name, String fallback) {
    return new Key<>(name, fallback, text -> text, text -> text);
  }

  public static Key<Boolean> toggle(String name, boolean fallback) {
    return new Key<>(name, fallback, Key::readToggle, on -> on ? "1" : "0");
  }

  public static Key<Double> number(String name, double fallback, double min, double max) {
    return new Key<>(name, fallback, text -> readNumber(text, min, max), Numbers::format);
  }

  public static Key<Integer> whole(String name, int fallback, int min, int max) {
    return new Key<>(name, fallback, text -> readWhole(text, min, max), String::valueOf);
  }

  /** A choice among an enum's constants, written in lower case. */
  public static <E extends Enum<E>> Key<E> choice(String name, E fallback, E[] choices) {
    return new Key<>(name, fallback, text -> readChoice(text, choices), Key::lowerCase);
  }

  /** The same kind of value under another name, as for a second pane. */
  public Key<T> named(String other) {
    return new Key<>(other, fallback, reader, writer);
  }

  private static boolean readToggle(String text) {
    return switch (text.trim().toLowerCase(Locale.ROOT)) {
      case "1", "true" -> true;
      case "0", "false" -> false;
      default -> throw new InputException("true or false (1 or 0)");
    };
  }

  private static double readNumber(String text, double min, double max) {
    double value = Numbers.real(text).doubleValue();
    if (value < min || value > max) {
      throw new InputException(
          "a number from " + Numbers.format(min) + " to " + Numbers.format(max));
    }
    return value;
  }

  private static int readWhole(String text, int min, int max) {
    double value = Numbers.real(text).doubleValue();
    if (value < min || value > max || value != Math.floor(value)) {
      throw new InputException("a whole number from " + min + " to " + max);
    }
    return (int) value;
  }

  private static <E extends Enum<E>> E readChoice(String text, E[] choices) {
    StringBuilder names = new StringBuilder();
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(text.trim())) {
        return choice;
      }
      names.append(names.length() == 0 ? "one of " : ", ").append(lowerCase(choice));
    }
    throw new InputException(names.toString());
  }

  private static String lowerCase(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }
}
