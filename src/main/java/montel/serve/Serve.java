package montel.serve;

import java.io.IOException;
import java.util.List;
import montel.base.InputException;

/** The jar's entry point: serves the site that the jar carries. */
public final class Serve {
  private static final int FAILURE = 1;
  private static final int BAD_USAGE = 2;

  private Serve() {}

  public static void main(String[] arguments) {
    try {
      Options options = Options.parse(List.of(arguments));
      if (options.help()) {
        System.out.print(Options.USAGE);
      } else {
        serve(options.port());
      }
    } catch (InputException e) {
      System.err.print(e.getMessage() + "\n\n" + Options.USAGE);
      System.exit(BAD_USAGE);
    }
  }

  /** The server's own thread keeps the program running. */
  private static void serve(int port) {
    try {
      LocalServer server =
          new LocalServer(port, "/", new StaticFiles(Content.ofResources("site"), 0));
      System.out.println("Montel is at " + server.url() + " (Ctrl+C stops it)");
    } catch (IOException e) {
      System.err.println("Cannot listen on port " + port + ": " + e.getMessage() + ".");
      System.err.println("Choose another with --port N, or any free one with --port 0.");
      System.exit(FAILURE);
    }
  }
}
