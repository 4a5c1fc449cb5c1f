package montel.serve;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Answers GET and HEAD from a site's files, as a plain static host does. */
public final class StaticFiles implements HttpHandler {
  /** Plain names only, none starting with a dot, so that no path can leave the site. */
  private static final Pattern FILE =
      Pattern.compile("(?:\\w[\\w.-]*+/){0,8}\\w[\\w-]*+\\.[\\w.]++");

  private static final int NO_BODY = -1;
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "md", "text/plain; charset=utf-8",
          "ts", "text/plain; charset=utf-8",
          "json", "application/json",
          "wasm", "application/wasm",
          "svg", "image/svg+xml",
          "png", "image/png");

  private final Content content;
  private final int cacheSeconds;

  /** A browser may reuse an answer for {@code cacheSeconds} without asking again. */
  public StaticFiles(Content content, int cacheSeconds) {
    this.content = content;
    this.cacheSeconds = cacheSeconds;
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String method = exchange.getRequestMethod();
      if (!method.equals("GET") && !method.equals("HEAD")) {
        exchange.getResponseHeaders().set("Allow", "GET, HEAD");
        exchange.sendResponseHeaders(HTTP_BAD_METHOD, NO_BODY);
        return;
      }
      String path = path(exchange);
      Optional<byte[]> body = isServable(path) ? content.read(path) : Optional.empty();
      if (body.isEmpty()) {
        exchange.sendResponseHeaders(HTTP_NOT_FOUND, NO_BODY);
      } else {
        send(exchange, type(path), body.get());
      }
    }
  }

  static boolean isServable(String path) {
    return FILE.matcher(path).matches();
  }

  private void send(HttpExchange exchange, String type, byte[] body) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.getResponseHeaders().set("Cache-Control", "max-age=" + cacheSeconds);
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(HTTP_OK, NO_BODY);
    } else {
      exchange.sendResponseHeaders(HTTP_OK, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private static String path(HttpExchange exchange) {
    String whole = exchange.getRequestURI().getPath();
    String path = whole.substring(exchange.getHttpContext().getPath().length());
    return whole.endsWith("/") ? path + "index.html" : path;
  }

  private static String type(String path) {
    String extension = path.substring(path.lastIndexOf('.') + 1);
    return TYPES.getOrDefault(extension, "application/octet-stream");
  }
}
