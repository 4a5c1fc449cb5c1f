package montel.serve;

import java.util.Iterator;
import java.util.List;
import montel.base.InputException;

/** The jar's command line. */
record Options(int port, boolean help) {
  static final int DEFAULT_PORT = 8080;
  static final String USAGE =
      """
      Usage: java -jar montel.jar [--port N] [--help]

      Serves Montel to this machine alone, until you press Ctrl+C.

        --port N  the port to listen on: %d by default, 0 for any free one
        --help    show this text
      """
          .formatted(DEFAULT_PORT);

  private static final int MAX_PORT = 65_535;
  private static final String JOINED_PORT = "--port=";

  static Options parse(List<String> arguments) {
    int port = DEFAULT_PORT;
    for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
      String argument = rest.next();
      if (argument.equals("--help") || argument.equals("-h")) {
        return new Options(port, true);
      } else if (argument.equals("--port")) {
        port = port(rest.hasNext() ? rest.next() : "");
      } else if (argument.startsWith(JOINED_PORT)) {
        port = port(argument.substring(JOINED_PORT.length()));
      } else {
        throw new InputException("Unknown option \"" + argument + "\".");
      }
    }
    return new Options(port, false);
  }

  private static int port(String text) {
    if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > MAX_PORT) {
      String given = text.isEmpty() ? "" : ", not \"" + text + "\"";
      throw new InputException("--port needs a number from 0 to " + MAX_PORT + given + ".");
    }
    return Integer.parseInt(text);
  }
}
