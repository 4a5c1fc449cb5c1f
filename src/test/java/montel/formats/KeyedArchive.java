package montel.formats;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes FractalStream documents: maps, lists, strings and numbers, as NSKeyedArchiver does. */
public final class KeyedArchive {
  private record Uid(int index) {}

  private final List<Object> archived = new ArrayList<>(List.of("$null"));
  private final List<byte[]> objects = new ArrayList<>();

  private KeyedArchive() {}

  /** A document with named keys, or with the numbered ones of older versions. */
  public static byte[] document(String script, boolean isNamed, int program, double savedP) {
    String[] names = {
      "data.program",
      "data.center[0]",
      "data.center[1]",
      "data.pixelSize",
      "data.par[0]",
      "data.par[1]",
      "data.maxIters",
      "data.maxRadius",
      "data.minRadius"
    };
    int[] numbers = {21, 8, 9, 10, 13, 14, 18, 19, 20};
    Object[] values = {program, -0.75, 0.125, 0.005, 0.25, -0.5, 300, 10.0, (double) 0.001f};
    Map<String, Object> view = new HashMap<>();
    for (int i = 0; i < names.length; i++) {
      view.put(isNamed ? names[i] : "$" + numbers[i], values[i]);
    }
    return of(
        Map.of(
            isNamed ? "editor" : "$1",
            List.of("Title", isNamed ? script : Map.of("NS.string", script)),
            isNamed ? "session" : "$2",
            Map.of(isNamed ? "current node" : "$1", view),
            isNamed ? "named variables" : "$4",
            List.of("p", "p"),
            isNamed ? "real parts" : "$5",
            List.of(savedP),
            isNamed ? "imag parts" : "$6",
            List.of(0.75)));
  }

  static byte[] of(Map<String, Object> root) {
    KeyedArchive archive = new KeyedArchive();
    Uid uid = archive.archive(root);
    int top = archive.add(Map.of("$top", Map.of("root", uid), "$objects", archive.archived));
    ByteBuffer file = ByteBuffer.allocate(1 << 16).put("bplist00".getBytes(US_ASCII));
    List<Integer> offsets = new ArrayList<>();
    for (byte[] object : archive.objects) {
      offsets.add(file.position());
      file.put(object);
    }
    int table = file.position();
    offsets.forEach(offset -> file.putShort(offset.shortValue()));
    file.putLong(0x0202).putLong(offsets.size()).putLong(top).putLong(table);
    return Arrays.copyOf(file.array(), file.position());
  }

  private Uid archive(Object value) {
    Object flat = value;
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> fields = new HashMap<>();
      map.forEach((key, field) -> fields.put(key, archive(field)));
      flat = fields;
    } else if (value instanceof List<?> list) {
      flat = Map.of("NS.objects", list.stream().map(this::archive).toList());
    }
    archived.add(flat);
    return new Uid(archived.size() - 1);
  }

  private int add(Object value) {
    ByteBuffer out = ByteBuffer.allocate(1 << 12);
    if (value instanceof Uid uid) {
      out.put((byte) 0x80).put((byte) uid.index);
    } else if (value instanceof Integer whole) {
      out.put((byte) 0x12).putInt(whole);
    } else if (value instanceof Double real) {
      out.put((byte) 0x23).putDouble(real);
    } else if (value instanceof String text) {
      boolean isAscii = text.chars().allMatch(letter -> letter < 128);
      head(out, isAscii ? 0x50 : 0x60, text.length())
          .put(text.getBytes(isAscii ? US_ASCII : UTF_16BE));
    } else if (value instanceof List<?> list) {
      head(out, 0xA0, list.size());
      list.forEach(item -> out.putShort((short) add(item)));
    } else if (value instanceof Map<?, ?> map) {
      List<?> keys = map.keySet().stream().map(String::valueOf).sorted().toList();
      head(out, 0xD0, keys.size());
      keys.forEach(key -> out.putShort((short) add(key)));
      keys.forEach(key -> out.putShort((short) add(map.get(key))));
    }
    objects.add(Arrays.copyOf(out.array(), out.position()));
    return objects.size() - 1;
  }

  private static ByteBuffer head(ByteBuffer out, int kind, int length) {
    return length < 15
        ? out.put((byte) (kind | length))
        : out.put((byte) (kind | 15)).put((byte) 0x11).putShort((short) length);
  }
}
