package montel.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import montel.serve.Content;
import montel.serve.LocalServer;
import montel.serve.Release;
import montel.serve.StaticFiles;

/** The built site, served from a sub-path with no special headers, as GitHub Pages serves it. */
public final class Site {
  public static final Path FOLDER = Path.of("target", "site");

  /** An empty page beside {@code engine.js}, which only the tests' servers have. */
  public static final String BLANK = "blank.html";

  private static final int PAGES_CACHE_SECONDS = 600;
  private static final byte[] BLANK_PAGE =
      "<!doctype html><title>Blank</title><link rel=icon href=data:,>".getBytes(UTF_8);

  private Site() {}

  /** The address of the server that all tests share, ending with a slash. */
  public static String url() {
    return Shared.SERVER.url();
  }

  /** The folder of the app's own files, as a page at the root imports from it. */
  public static String release() {
    try (DirectoryStream<Path> found =
        Files.newDirectoryStream(FOLDER, Release.FOLDER_PREFIX + "*")) {
      return "./" + found.iterator().next().getFileName() + "/";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A server of its own, for a test that changes the files or takes the server away. */
  public static LocalServer serve(Content content) {
    return serve(content, UnaryOperator.identity());
  }

  /** The same, with the handler of its files wrapped in another. */
  public static LocalServer serve(Content content, UnaryOperator<HttpHandler> wrap) {
    Content withBlank = path -> path.equals(BLANK) ? Optional.of(BLANK_PAGE) : content.read(path);
    try {
      return new LocalServer(
          0, "/project/", wrap.apply(new StaticFiles(withBlank, PAGES_CACHE_SECONDS)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Content content() {
    if (!Files.isDirectory(FOLDER)) {
      throw new IllegalStateException("No site in " + FOLDER + ": run mvn -DskipTests package.");
    }
    return Content.ofFolder(FOLDER);
  }

  private static final class Shared {
    static final LocalServer SERVER = serve(content());
  }
}
