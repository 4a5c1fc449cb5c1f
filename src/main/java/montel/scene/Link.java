package montel.scene;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A scene as one line of ASCII, {@code version=1&script=…&end=1}: the page's URL fragment, and the
 * form in which a PNG and the browser's storage keep it. The closing key shows that nothing was cut
 * off. A link written by hand needs neither it nor the version.
 */
public final class Link {
  public static final int VERSION = 1;
  public static final int MAX_LENGTH = 1_000_000;
  public static final int MAX_KEYS = 500;

  private static final String VERSION_KEY = "version";
  private static final String END_KEY = "end";

  private final Map<String, String> entries = new LinkedHashMap<>();
  private final List<String> damaged = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();

  private Link() {}

  /** The fragment, without its '#'. */
  public static String write(Scene scene) {
    StringBuilder link = new StringBuilder(VERSION_KEY + "=" + VERSION + "&");
    for (Map.Entry<String, String> entry :
        scene.without(VERSION_KEY).without(END_KEY).entries().entrySet()) {
      link.append(FormEncoding.encode(entry.getKey())).append('=');
      link.append(FormEncoding.encode(entry.getValue())).append('&');
    }
    return link.append(END_KEY + "=1").toString();
  }

  /**
   * Reads what it can of any text, with or without the '#', and never throws. Those of the given
   * keys that have bad values are dropped; keys that are not given pass through.
   */
  public static ParsedScene read(String fragment, List<? extends Key<?>> keys) {
    Link link = new Link();
    boolean isWithinLimits = link.readPairs(fragment.substring(fragment.startsWith("#") ? 1 : 0));
    link.checkEnvelope(isWithinLimits);
    return new ParsedScene(new Scene(link.entries), link.notices).checked(keys);
  }

  /** Returns false if it had to stop at a limit. */
  private boolean readPairs(String text) {
    for (int start = 0; start < text.length(); ) {
      int next = text.indexOf('&', start);
      int end = next < 0 ? text.length() : next;
      if (end > MAX_LENGTH || entries.size() > MAX_KEYS + 1) {
        return false;
      }
      if (end > start) {
        readPair(text.substring(start, end));
      }
      start = end + 1;
    }
    return true;
  }

  private void readPair(String pair) {
    int equals = pair.indexOf('=');
    FormEncoding.Decoded name = FormEncoding.decode(equals < 0 ? pair : pair.substring(0, equals));
    String escaped = equals < 0 ? "" : pair.substring(equals + 1);
    boolean keepsPlus = !entries.containsKey(VERSION_KEY) && isBareSum(escaped);
    FormEncoding.Decoded value =
        FormEncoding.decode(keepsPlus ? escaped.replace("+", "%2B") : escaped);
    boolean isFirst = entries.putIfAbsent(name.text(), value.text()) == null;
    if (isFirst && (name.isDamaged() || value.isDamaged())) {
      damaged.add(name.text());
    }
  }

  /** In a link written by hand, the + of 1+2i is a plus. Decoded as a space, it would give 12i. */
  private static boolean isBareSum(String escaped) {
    int plus = escaped.indexOf('+');
    return escaped.endsWith("i")
        && plus > 0
        && plus == escaped.lastIndexOf('+')
        && Character.isDigit(escaped.charAt(plus - 1))
        && "0123456789.i".indexOf(escaped.charAt(plus + 1)) >= 0
        && "0123456789.-".indexOf(escaped.charAt(0)) >= 0;
  }

  private void checkEnvelope(boolean isWithinLimits) {
    String version = entries.remove(VERSION_KEY);
    boolean isClosed = entries.remove(END_KEY) != null;
    if (version != null && !version.equals(String.valueOf(VERSION))) {
      notices.add(
          ("The link has format version "
                  + ParsedScene.quote(version)
                  + ", and this Montel reads "
                  + VERSION)
              + ". What a newer Montel added to the scene is not shown.");
    }
    if (!isWithinLimits) {
      notices.add(
          ("The link is past the limit of " + MAX_LENGTH + " characters or " + MAX_KEYS + " keys.")
              + " The rest of it was left out.");
    } else if (version != null && !isClosed) {
      notices.add("The link is cut off: its last value may be incomplete, and others missing.");
    }
    if (!damaged.isEmpty()) {
      notices.add(
          ("The link has a damaged % escape in " + ParsedScene.quote(damaged.get(0)))
              + (damaged.size() > 1 ? " and elsewhere" : "")
              + ", so some characters may be wrong.");
    }
  }
}
