package montel.serve;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The files of a site, by their paths from its root, such as {@code index.html}. */
@FunctionalInterface
public interface Content {
  Optional<byte[]> read(String path) throws IOException;

  static Content ofFolder(Path folder) {
    return path -> {
      Path file = folder.resolve(path);
      return Files.isRegularFile(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
    };
  }

  /** The files under a folder of the class path, as in the jar. */
  static Content ofResources(String folder) {
    return path -> {
      try (InputStream in = Content.class.getResourceAsStream("/" + folder + "/" + path)) {
        return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
      }
    };
  }
}
