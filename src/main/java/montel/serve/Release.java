package montel.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Lays a site out so that no cache can mix two deployments. The app's files go into a folder named
 * by a hash of the whole site, and find each other by relative paths. Only the entry points keep
 * their addresses, and each of them names that one folder.
 */
public final class Release {
  public static final String FOLDER_PREFIX = "app-";

  private static final String ENGINE = "engine.js";
  private static final String SERVICE_WORKER = "sw.js";
  private static final String FILE_LIST = "files.json";
  private static final int HASH_BYTES = 6;

  private final SortedMap<String, byte[]> sources;
  private final String folder;

  /** Takes the files by their paths, as they lie in {@code webapp/} with the compiled module. */
  public Release(Map<String, byte[]> sources) {
    this.sources = new TreeMap<>(sources);
    folder = FOLDER_PREFIX + hash(this.sources) + "/";
  }

  /** Every file to deploy, by its path. */
  public SortedMap<String, byte[]> files() {
    SortedMap<String, byte[]> files = new TreeMap<>();
    sources.forEach(
        (path, bytes) -> {
          if (isEntryPoint(path)) {
            files.put(path, pointedAtFolder(bytes));
          } else {
            files.put(folder + path, bytes);
          }
        });
    files.put(ENGINE, ("export * from \"./" + folder + ENGINE + "\";\n").getBytes(UTF_8));
    files.put(folder + FILE_LIST, offlineList(files));
    return files;
  }

  private static boolean isEntryPoint(String path) {
    return path.endsWith(".html")
        || path.endsWith(".d.ts")
        || path.startsWith("example/")
        || path.equals(SERVICE_WORKER);
  }

  /** An entry point names a file of the app by its path in double quotes. */
  private byte[] pointedAtFolder(byte[] entryPoint) {
    String text = pointed(new String(entryPoint, UTF_8), FILE_LIST);
    for (String path : sources.keySet()) {
      if (!isEntryPoint(path) && !path.equals(ENGINE)) {
        text = pointed(text, path);
      }
    }
    return text.getBytes(UTF_8);
  }

  private String pointed(String text, String path) {
    String moved = '"' + folder + path + '"';
    return text.replace('"' + path + '"', moved).replace("\"./" + path + '"', moved);
  }

  /** What the service worker keeps. The browser keeps the service worker itself. */
  private static byte[] offlineList(Map<String, byte[]> files) {
    return files.keySet().stream()
        .filter(path -> !path.equals(SERVICE_WORKER))
        .collect(Collectors.joining("\",\n  \"", "[\n  \"", "\"\n]\n"))
        .getBytes(UTF_8);
  }

  private static String hash(SortedMap<String, byte[]> files) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      files.forEach(
          (path, bytes) -> {
            digest.update((path + ":" + bytes.length + ":").getBytes(UTF_8));
            digest.update(bytes);
          });
      return HexFormat.of().formatHex(digest.digest(), 0, HASH_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }
}
