package montel.platform;

import java.util.ArrayDeque;
import java.util.Deque;
import montel.engine.port.Clock;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Performance;

/** This thread's clock and event loop. */
final class JsClock implements Clock {
  static final JsClock INSTANCE = new JsClock();

  private final Deque<Runnable> actions = new ArrayDeque<>();

  /** A message to oneself arrives at once, where a timer is delayed by 4 ms or more. */
  private final JSObject port = openChannel(event -> actions.remove().run());

  private JsClock() {}

  @Override
  public double now() {
    return Performance.now();
  }

  @Override
  public void after(int milliseconds, Runnable action) {
    setTimer(milliseconds, nothing -> action.run());
  }

  @Override
  public void soon(Runnable action) {
    actions.add(action);
    post(port);
  }

  @JSBody(
      params = {"milliseconds", "callback"},
      script = "setTimeout(callback, milliseconds, null);")
  private static native void setTimer(int milliseconds, JsCallback callback);

  @JSBody(
      params = "callback",
      script =
          "var channel = new MessageChannel();"
              + "channel.port1.onmessage = callback;"
              + "return channel;")
  private static native JSObject openChannel(JsCallback callback);

  @JSBody(params = "channel", script = "channel.port2.postMessage(0);")
  private static native void post(JSObject channel);
}
