package montel.engine;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.DoubleSupplier;
import montel.engine.port.Clock;

/** One simulated thread. Its time moves only as its work spends it. */
final class FakeClock implements Clock {
  private final Queue<Event> events =
      new PriorityQueue<>(Comparator.comparingDouble(Event::time).thenComparingInt(Event::order));
  private final DoubleSupplier readingMs;
  private double time;
  private int posted;

  private record Event(double time, int order, Runnable action) {}

  /** Each reading of the clock stands for the work since the last, and takes so long. */
  FakeClock(DoubleSupplier readingMs) {
    this.readingMs = readingMs;
  }

  @Override
  public double now() {
    spend(readingMs.getAsDouble());
    return time;
  }

  @Override
  public void after(int milliseconds, Runnable action) {
    at(time + milliseconds, action);
  }

  @Override
  public void soon(Runnable action) {
    at(time, action);
  }

  double time() {
    return time;
  }

  void spend(double milliseconds) {
    time += milliseconds;
  }

  void at(double when, Runnable action) {
    events.add(new Event(when, posted++, action));
  }

  /** When the next event can run; infinite if there is none. */
  double nextTime() {
    return events.isEmpty() ? Double.POSITIVE_INFINITY : Math.max(time, events.peek().time);
  }

  void runNext() {
    time = nextTime();
    events.remove().action.run();
  }
}
