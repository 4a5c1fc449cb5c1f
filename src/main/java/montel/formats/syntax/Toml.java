package montel.formats.syntax;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import montel.base.InputException;

/**
 * Reads TOML into flat fields. A field's name is its whole path, with the place in any array:
 * {@code formula.0.power}. Each table in an array also gets a field, with no value.
 */
public final class Toml {
  private static final int MAX_DEPTH = 8;
  private static final int MAX_KEY_LENGTH = 200;

  private final String text;
  private final NamedValues fields = new NamedValues();
  private final Map<String, Integer> arrayLengths = new HashMap<>();
  private int at;

  private Toml(String text) {
    this.text = text;
  }

  public static NamedValues parse(String text) {
    Toml toml = new Toml(text);
    String table = "";
    while (toml.skipBlanks(true)) {
      if (toml.accept("[")) {
        table = toml.header() + ".";
      } else {
        toml.pair(table, 0);
      }
      if (toml.skipBlanks(false) && !toml.accept("\n")) {
        throw toml.expected("the end of the line");
      }
    }
    return toml.fields;
  }

  private String header() {
    boolean isElement = accept("[");
    String path = key();
    expect(isElement ? "]]" : "]");
    if (isElement) {
      int index = arrayLengths.getOrDefault(path, 0);
      arrayLengths.put(path, index + 1);
      path += "." + index;
      fields.put(path, "");
    }
    return path;
  }

  private void pair(String table, int depth) {
    String path = table + key();
    expect("=");
    value(path, depth);
  }

  private String key() {
    StringBuilder key = new StringBuilder();
    do {
      skipBlanks(false);
      String part = isAt("\"") || isAt("'") ? string() : word(".=[]#, \t\n");
      key.append(key.length() == 0 ? "" : ".").append(part);
      if (part.isEmpty() || key.length() > MAX_KEY_LENGTH) {
        throw expected("a key of 1 to " + MAX_KEY_LENGTH + " characters");
      }
    } while (skipBlanks(false) && accept("."));
    return key.toString().toLowerCase(Locale.ROOT);
  }

  private void value(String path, int depth) {
    skipBlanks(false);
    if (depth > MAX_DEPTH) {
      throw expected("no more than the limit of " + MAX_DEPTH + " nested brackets");
    } else if (accept("[")) {
      for (int index = 0; hasItem("]", index); index++) {
        value(path + "." + index, depth + 1);
      }
    } else if (accept("{")) {
      fields.put(path, "");
      for (int index = 0; hasItem("}", index); index++) {
        pair(path + ".", depth + 1);
      }
    } else if (isAt("\"") || isAt("'")) {
      fields.put(path, string());
    } else {
      String word = word(",]}#\n").trim();
      if (word.isEmpty()) {
        throw expected("a value");
      }
      fields.put(path, word.replace("_", ""));
    }
  }

  /** Moves to the next item of a list, or past its closing bracket. */
  private boolean hasItem(String close, int index) {
    skipBlanks(true);
    boolean isSeparated = index == 0 || accept(",");
    skipBlanks(true);
    if (isSeparated && !isAt(close)) {
      return true;
    }
    expect(close);
    return false;
  }

  private String string() {
    String quote = text.substring(at, at + 1);
    String close = isAt(quote + quote + quote) ? quote + quote + quote : quote;
    at += close.length();
    StringBuilder string = new StringBuilder();
    while (!accept(close)) {
      if (at == text.length() || close.length() == 1 && isAt("\n")) {
        throw expected("the closing " + close);
      }
      char letter = text.charAt(at++);
      string.append(letter == '\\' && quote.equals("\"") ? escaped() : String.valueOf(letter));
    }
    while (close.length() == 3 && accept(quote)) {
      string.append(quote);
    }
    return string.toString();
  }

  /** A backslash joins lines. No string that Montel reads needs more of an escape than a space. */
  private String escaped() {
    int start = at;
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    if (at > start || at == text.length()) {
      return "";
    }
    char letter = text.charAt(at++);
    return letter == 'n' || letter == 't' || letter == 'r' ? " " : String.valueOf(letter);
  }

  private String word(String ends) {
    int start = at;
    while (at < text.length() && ends.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return text.substring(start, at);
  }

  /** Skips spaces and comments. Returns false at the end of the text. */
  private boolean skipBlanks(boolean andLineEnds) {
    while (at < text.length()) {
      char letter = text.charAt(at);
      if (letter == '#') {
        word("\n");
      } else if (letter <= ' ' && (andLineEnds || letter != '\n')) {
        at++;
      } else {
        return true;
      }
    }
    return false;
  }

  private boolean isAt(String token) {
    return text.startsWith(token, at);
  }

  private boolean accept(String token) {
    boolean isThere = isAt(token);
    at += isThere ? token.length() : 0;
    return isThere;
  }

  private void expect(String token) {
    skipBlanks(false);
    if (!accept(token)) {
      throw expected('"' + token + '"');
    }
  }

  private InputException expected(String what) {
    int line = 1;
    for (int i = 0; i < at; i++) {
      line += text.charAt(i) == '\n' ? 1 : 0;
    }
    return new InputException(
        (at == text.length() ? "It is cut off: line " + line : "It is not TOML: line " + line)
            + (" should have " + what + "."));
  }
}
