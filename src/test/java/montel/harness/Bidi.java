package montel.harness;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A WebDriver BiDi connection: numbered commands, their answers, and events. */
final class Bidi implements WebSocket.Listener {
  private static final Gson JSON = new Gson();
  private static final int TIMEOUT_SECONDS = 120;

  private final Map<Integer, CompletableFuture<JsonObject>> waiting = new ConcurrentHashMap<>();
  private final StringBuilder message = new StringBuilder();
  private final Consumer<JsonObject> events;
  private final WebSocket socket;
  private int lastId;

  Bidi(URI address, Consumer<JsonObject> events) {
    this.events = events;
    socket = HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(address, this).join();
  }

  JsonObject call(String method, Map<String, ?> parameters) {
    CompletableFuture<JsonObject> future = new CompletableFuture<>();
    waiting.put(++lastId, future);
    socket
        .sendText(JSON.toJson(Map.of("id", lastId, "method", method, "params", parameters)), true)
        .join();
    JsonObject answer = future.orTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS).join();
    if (answer.has("error")) {
      throw new AssertionError(method + ": " + answer.get("message"));
    }
    return answer.getAsJsonObject("result");
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean isLast) {
    message.append(part);
    if (isLast) {
      receive(JSON.fromJson(message.toString(), JsonObject.class));
      message.setLength(0);
    }
    return WebSocket.Listener.super.onText(from, part, isLast);
  }

  private void receive(JsonObject received) {
    if (received.has("id")) {
      waiting.remove(received.get("id").getAsInt()).complete(received);
    } else {
      events.accept(received.getAsJsonObject("params"));
    }
  }
}
