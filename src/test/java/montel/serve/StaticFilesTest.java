package montel.serve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StaticFilesTest {
  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  private LocalServer server;

  @BeforeEach
  void serve(@TempDir Path folder) throws IOException {
    Path site = Files.createDirectories(folder.resolve("site/app")).getParent();
    Files.writeString(folder.resolve("outside.txt"), "not of the site");
    Files.writeString(site.resolve("index.html"), "front");
    Files.writeString(site.resolve("app/montel.wasm"), "module");
    server = new LocalServer(0, "/base/", new StaticFiles(Content.ofFolder(site), 0));
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void theRootIsTheIndexWhateverTheQuery() throws Exception {
    assertEquals("front", send("GET", "").body());
    assertEquals("front", send("GET", "?from=a.paper").body());
  }

  @Test
  void aModuleHasTheTypeThatStreamingCompilationNeeds() throws Exception {
    HttpResponse<String> response = send("GET", "app/montel.wasm");
    assertEquals("module", response.body());
    assertEquals(Optional.of("application/wasm"), response.headers().firstValue("Content-Type"));
  }

  @Test
  void answersHeadAndRefusesOtherMethods() throws Exception {
    assertEquals(200, send("HEAD", "index.html").statusCode());
    assertEquals(405, send("POST", "index.html").statusCode());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "missing.js",
        "app",
        "app/",
        "../outside.txt",
        "%2e%2e/outside.txt",
        "app/..%2f..%2foutside.txt",
        "..%5coutside.txt",
        "index.html%00"
      })
  void findsNothingButTheSitesFiles(String path) throws Exception {
    assertEquals(404, send("GET", path).statusCode());
  }

  private HttpResponse<String> send(String method, String path) throws Exception {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server.url() + path));
    return CLIENT.send(
        request.method(method, BodyPublishers.noBody()).build(), BodyHandlers.ofString());
  }
}
