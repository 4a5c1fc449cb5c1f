package montel.scene;

import java.nio.charset.StandardCharsets;

/** The escapes of application/x-www-form-urlencoded, as URLSearchParams writes and reads them. */
final class FormEncoding {
  private static final String HEX = "0123456789ABCDEF";

  /** Decoded text; it is damaged if an escape was malformed or the bytes were not UTF-8. */
  record Decoded(String text, boolean isDamaged) {}

  private FormEncoding() {}

  static String encode(String text) {
    StringBuilder out = new StringBuilder();
    for (byte unit : text.getBytes(StandardCharsets.UTF_8)) {
      if (unit > 0 && (Character.isLetterOrDigit(unit) || "*-._".indexOf(unit) >= 0)) {
        out.append((char) unit);
      } else if (unit == ' ') {
        out.append('+');
      } else {
        out.append('%').append(HEX.charAt(unit >> 4 & 15)).append(HEX.charAt(unit & 15));
      }
    }
    return out.toString();
  }

  /** A percent sign that starts no escape stands for itself. */
  static Decoded decode(String escaped) {
    byte[] bytes = escaped.getBytes(StandardCharsets.UTF_8);
    boolean malformed = false;
    int length = 0;
    for (int i = 0; i < bytes.length; i++) {
      int value = bytes[i] == '%' ? escapeAt(bytes, i) : -1;
      if (value >= 0) {
        bytes[length++] = (byte) value;
        i += 2;
      } else {
        malformed |= bytes[i] == '%';
        bytes[length++] = bytes[i] == '+' ? (byte) ' ' : bytes[i];
      }
    }
    String text = new String(bytes, 0, length, StandardCharsets.UTF_8);
    return new Decoded(text, malformed || text.getBytes(StandardCharsets.UTF_8).length != length);
  }

  /** The byte that the escape at this index stands for, or a negative number. */
  private static int escapeAt(byte[] bytes, int at) {
    return at + 2 < bytes.length ? digit(bytes[at + 1]) << 4 | digit(bytes[at + 2]) : -1;
  }

  private static int digit(byte unit) {
    return unit < 0 ? -1 : Character.digit((char) unit, 16);
  }
}
