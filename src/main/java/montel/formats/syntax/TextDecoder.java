package montel.formats.syntax;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import montel.base.InputException;

/** Text as people really save it. */
public final class TextDecoder {
  /** Windows-1252 from 0x80 to 0x9F; the rest of it is Latin-1. */
  private static final String WINDOWS_1252 =
      "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final char DOS_END_OF_FILE = 0x1A;
  private static final String FENCE = "```";
  private static final int MAX_PARTS = 50_000;

  private TextDecoder() {}

  /**
   * Reads UTF-8, UTF-16 or UTF-32, with or without a mark, or else Windows-1252. Every kind of line
   * end becomes a line feed.
   */
  public static String decode(byte[] bytes) {
    if (startsWith(bytes, "\u00FF\u00FE\0\0") || startsWith(bytes, "\0\0\u00FE\u00FF")) {
      return tidy(wide(bytes, 4, bytes[0] == 0));
    }
    boolean isBigEndian = startsWith(bytes, "\u00FE\u00FF") || isMostlyZero(bytes, 0);
    if (isBigEndian || startsWith(bytes, "\u00FF\u00FE") || isMostlyZero(bytes, 1)) {
      return tidy(wide(bytes, 2, isBigEndian));
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    boolean isUtf8 =
        text.length() == bytes.length && text.indexOf('\uFFFD') < 0
            || startsWith(bytes, "\u00EF\u00BB\u00BF")
            || Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8));
    return tidy(isUtf8 ? text : windows1252(bytes));
  }

  /** Whether these bytes, given as Latin-1 characters, come first. */
  public static boolean startsWith(byte[] bytes, String signature) {
    return bytes.length >= signature.length()
        && latin1(bytes, 0, signature.length()).equals(signature);
  }

  public static String latin1(byte[] bytes, int from, int to) {
    char[] text = new char[to - from];
    for (int i = 0; i < text.length; i++) {
      text[i] = (char) (bytes[from + i] & 0xFF);
    }
    return new String(text);
  }

  /** Line ends become line feeds, and marks that are not text go. */
  public static String tidy(String text) {
    StringBuilder tidy = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter == '\r' || letter == '\u0085' || letter == '\u2028' || letter == '\u2029') {
        tidy.append(text.startsWith("\r\n", i) || text.startsWith("\r\r\n", i) ? "" : "\n");
      } else if (letter != BYTE_ORDER_MARK && letter != DOS_END_OF_FILE) {
        tidy.append(letter);
      }
    }
    return tidy.toString();
  }

  /** Drops the padding of NULs that old programs leave, and the code fence of a chat or README. */
  public static String unwrap(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == 0) {
      end--;
    }
    String core = text.trim();
    boolean isFenced = core.startsWith(FENCE) && core.endsWith('\n' + FENCE);
    return isFenced
        ? core.substring(core.indexOf('\n') + 1, core.length() - FENCE.length())
        : text.substring(0, end);
  }

  /** Undoes what word processors and web pages do to a data file's spaces and quotes. */
  public static String plain(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (letters[i] == '“' || letters[i] == '”') {
        letters[i] = '"';
      } else if (letters[i] > 0x7F
          && (Character.isSpaceChar(letters[i]) || letters[i] == '\u200B')) {
        letters[i] = ' ';
      }
    }
    return new String(letters);
  }

  /** The parts between any of the separators, trimmed, without the empty ones. */
  public static List<String> split(String text, String separators) {
    List<String> parts = new ArrayList<>();
    for (StringTokenizer words = new StringTokenizer(text, separators); words.hasMoreTokens(); ) {
      String part = words.nextToken().trim();
      if (parts.size() == MAX_PARTS) {
        throw new InputException("A list in it is past the limit of " + MAX_PARTS + " items.");
      } else if (!part.isEmpty()) {
        parts.add(part);
      }
    }
    return parts;
  }

  /** UTF-16 without a mark shows itself by the zero half of each ASCII character. */
  private static boolean isMostlyZero(byte[] bytes, int parity) {
    int pairs = Math.min(bytes.length / 2, 256);
    int zeros = 0;
    for (int i = 0; i < pairs; i++) {
      zeros += bytes[2 * i + parity] == 0 && bytes[2 * i + 1 - parity] != 0 ? 1 : 0;
    }
    return 2 * zeros > pairs;
  }

  private static String wide(byte[] bytes, int width, boolean isBigEndian) {
    if (bytes.length % width != 0) {
      throw new InputException("It is cut off in the middle of a character.");
    }
    StringBuilder text = new StringBuilder(bytes.length / width);
    for (int at = 0; at < bytes.length; at += width) {
      int unit = 0;
      for (int i = 0; i < width; i++) {
        unit = unit << 8 | bytes[at + (isBigEndian ? i : width - 1 - i)] & 0xFF;
      }
      text.appendCodePoint(unit >= 0 && unit <= Character.MAX_CODE_POINT ? unit : 0xFFFD);
    }
    return text.toString();
  }

  private static String windows1252(byte[] bytes) {
    char[] text = new char[bytes.length];
    for (int i = 0; i < text.length; i++) {
      int unit = bytes[i] & 0xFF;
      text[i] = unit >= 0x80 && unit < 0xA0 ? WINDOWS_1252.charAt(unit - 0x80) : (char) unit;
    }
    return new String(text);
  }
}
