package montel.formats.syntax;

import java.util.ArrayList;
import java.util.List;
import montel.base.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A binary property list written by Apple's NSKeyedArchiver. Only what is asked for is read, so a
 * cycle of references does no harm.
 */
public final class Plist {
  public static final String SIGNATURE = "bplist";

  private static final int TRAILER = 32;
  private static final int INTEGER = 0x1;
  private static final int REAL = 0x2;
  private static final int ASCII = 0x5;
  private static final int UTF_16 = 0x6;
  private static final int UID = 0x8;
  private static final int ARRAY = 0xA;
  private static final int DICTIONARY = 0xD;
  private static final int MAX_ITEMS = 10_000;

  private final BinaryReader bytes;
  private final int offsetSize;
  private final int referenceSize;
  private final long offsets;
  private final Value top;

  public Plist(byte[] file) {
    bytes = new BinaryReader(file);
    int trailer = file.length - TRAILER;
    offsetSize = (int) bytes.number(trailer + 6, 1);
    referenceSize = (int) bytes.number(trailer + 7, 1);
    offsets = bytes.index(bytes.number(trailer + 24, 8), 0);
    if (offsetSize < 1 || offsetSize > 8 || referenceSize < 1 || referenceSize > 8) {
      throw BinaryReader.damaged();
    }
    top = object(bytes.number(trailer + 16, 8));
  }

  /** The archived object: the one value of $top. */
  public Value root() {
    Value roots = top.get("$top");
    roots.expect(DICTIONARY);
    return roots.reference(roots.length()).resolved();
  }

  private Value object(long number) {
    long entry = offsets + (long) bytes.index(number, 0) * offsetSize;
    return new Value(bytes.index(bytes.number(entry, offsetSize), 1));
  }

  /** One object. Its first byte gives its kind and, unless that is too great, its length. */
  public final class Value {
    private final int at;
    private final int kind;
    private final int size;

    private Value(int at) {
      this.at = at;
      kind = (int) bytes.number(at, 1) >> 4;
      size = (int) bytes.number(at, 1) & 0xF;
    }

    /** A dictionary's value under whichever of these keys it has. */
    public Value get(String... keys) {
      Value value = find(keys);
      if (value == null) {
        throw new InputException(
            "It is a property list, but no FractalStream document: it has no \"" + keys[0] + "\".");
      }
      return value;
    }

    public @Nullable Value find(String... keys) {
      int length = kind == DICTIONARY ? Math.min(length(), MAX_ITEMS) : 0;
      for (int i = 0; i < length; i++) {
        for (String key : keys) {
          if (reference(i).is(key)) {
            return reference(length() + i).resolved();
          }
        }
      }
      return null;
    }

    /** An archived NSArray's elements. */
    public List<Value> elements() {
      Value array = get("NS.objects");
      array.expect(ARRAY);
      List<Value> elements = new ArrayList<>();
      for (int i = 0; i < Math.min(array.length(), MAX_ITEMS); i++) {
        elements.add(array.reference(i).resolved());
      }
      return elements;
    }

    /** A string, bare or archived as an NSMutableString. */
    public String text() {
      Value string = kind == DICTIONARY ? get("NS.string") : this;
      if (string.kind == ASCII) {
        return bytes.latin1(string.content(), string.length());
      }
      string.expect(UTF_16);
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < string.length(); i++) {
        text.append((char) bytes.number(string.content() + 2L * i, 2));
      }
      return text.toString();
    }

    public boolean isNumber() {
      return kind == INTEGER || kind == REAL;
    }

    /** A finite number. */
    public double number() {
      long bits = bytes.number(at + 1, 1 << Math.min(size, 3));
      double real = size == 2 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
      double number = kind == INTEGER ? bits : real;
      if (!isNumber() || !Double.isFinite(number)) {
        throw BinaryReader.damaged();
      }
      return number;
    }

    private boolean is(String key) {
      return kind == ASCII && length() == key.length() && text().equals(key);
    }

    /** What a UID stands for in the archive's table of objects. */
    private Value resolved() {
      if (kind != UID) {
        return this;
      }
      Value table = objects();
      long index = bytes.number(at + 1, size + 1);
      if (index < 0 || index >= table.length()) {
        throw BinaryReader.damaged();
      }
      return table.reference((int) index);
    }

    private Value reference(int index) {
      return object(bytes.number(content() + (long) index * referenceSize, referenceSize));
    }

    private int length() {
      return size < 0xF ? size : bytes.index(bytes.number(at + 2, lengthSize()), 0);
    }

    private int content() {
      return size < 0xF ? at + 1 : at + 2 + lengthSize();
    }

    private int lengthSize() {
      return 1 << (bytes.number(at + 1, 1) & 3);
    }

    private void expect(int wanted) {
      if (kind != wanted) {
        throw BinaryReader.damaged();
      }
    }
  }

  private Value objects() {
    for (int i = 0; i < Math.min(top.length(), 16); i++) {
      if (top.reference(i).is("$objects")) {
        return top.reference(top.length() + i);
      }
    }
    throw BinaryReader.damaged();
  }
}
