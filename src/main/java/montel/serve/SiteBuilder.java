package montel.serve;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The build's last step: {@code SiteBuilder SITE SOURCE...} writes a {@link Release} to SITE. */
public final class SiteBuilder {
  private SiteBuilder() {}

  public static void main(String[] arguments) throws IOException {
    Map<String, byte[]> sources = new HashMap<>();
    for (int i = 1; i < arguments.length; i++) {
      sources.putAll(read(Path.of(arguments[i])));
    }
    for (Map.Entry<String, byte[]> entry : new Release(sources).files().entrySet()) {
      Path file = Path.of(arguments[0], entry.getKey());
      Files.createDirectories(file.getParent());
      Files.write(file, entry.getValue());
    }
  }

  /** The files under a folder by their paths from it, leaving out what editors hide there. */
  public static Map<String, byte[]> read(Path folder) throws IOException {
    Map<String, byte[]> files = new HashMap<>();
    for (Path file : visibleFiles(folder)) {
      String path = folder.relativize(file).toString().replace(File.separatorChar, '/');
      files.put(path, Files.readAllBytes(file));
    }
    return files;
  }

  private static List<Path> visibleFiles(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths
          .filter(Files::isRegularFile)
          .filter(file -> StaticFiles.isServable(String.valueOf(file.getFileName())))
          .toList();
    }
  }
}
