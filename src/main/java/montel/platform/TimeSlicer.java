package montel.platform;

import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Performance;

/** Runs work in turns between which the thread's other events are served, with no timer's delay. */
final class TimeSlicer {
  private static final double TURN_MS = 6;

  private final Work work;
  private final JSObject channel;
  private boolean scheduled;

  /** Work that comes in small pieces. */
  interface Work {
    /** Returns false if there was nothing to do. */
    boolean step();
  }

  @JSFunctor
  private interface Callback extends JSObject {
    void run();
  }

  TimeSlicer(Work work) {
    this.work = work;
    channel = open(this::turn);
  }

  /** Makes sure that a turn will come. */
  void wake() {
    if (!scheduled) {
      scheduled = true;
      post(channel);
    }
  }

  void close() {
    shut(channel);
  }

  private void turn() {
    scheduled = false;
    double end = now() + TURN_MS;
    while (work.step()) {
      if (now() > end) {
        wake();
        return;
      }
    }
  }

  static double now() {
    return Performance.now();
  }

  static void after(int milliseconds, Runnable action) {
    setTimer(milliseconds, action::run);
  }

  @JSBody(
      params = {"milliseconds", "callback"},
      script = "setTimeout(function() { callback(); }, milliseconds);")
  private static native void setTimer(int milliseconds, Callback callback);

  @JSBody(
      params = "callback",
      script =
          "var channel = new MessageChannel();"
              + "channel.port1.onmessage = function() { callback(); };"
              + "return channel;")
  private static native JSObject open(Callback callback);

  @JSBody(params = "channel", script = "channel.port2.postMessage(0);")
  private static native void post(JSObject channel);

  @JSBody(params = "channel", script = "channel.port1.close();")
  private static native void shut(JSObject channel);
}
