package montel.serve;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An HTTP server that only this machine can reach. */
public final class LocalServer implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;
  private final String base;

  /** Serves the paths under {@code base}, which begins and ends with a slash. Port 0 is any. */
  public LocalServer(int port, String base, HttpHandler handler) throws IOException {
    this.base = base;
    server = HttpServer.create(new InetSocketAddress(LOOPBACK, port), 0);
    server.createContext(base, handler);
    server.setExecutor(threads);
    server.start();
  }

  public int port() {
    return server.getAddress().getPort();
  }

  /** The address of the site's root, ending with a slash. */
  public String url() {
    return "http://" + LOOPBACK + ":" + port() + base;
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
