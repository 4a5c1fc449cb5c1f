package montel.ui.state;

import java.util.ArrayList;
import java.util.List;

/**
 * Estimates when some work will end, from the pace of the last three quarters of what is done. That
 * leaves out what is paid for once, at the start: a kernel, a reference orbit.
 */
public final class TimeLeft {
  /** Workers finish their tiles at about the same moments, so fewer reports show no pace. */
  private static final int MIN_REPORTS = 5;

  private final List<ShareDone> reports = new ArrayList<>();

  private record ShareDone(double time, double share) {}

  /** Takes the share that is done at a time in milliseconds. A smaller share starts afresh. */
  public void note(double now, double share) {
    if (share < share()) {
      reports.clear();
    }
    if (share > share()) {
      reports.add(new ShareDone(now, share));
    }
    while (reports.size() > MIN_REPORTS && reports.get(1).share <= share / 4) {
      reports.remove(0);
    }
  }

  /** Such as "40%, about 25 s left"; only the share while the pace is unknown, and "" before. */
  public String describe(double now) {
    String percent = reports.isEmpty() ? "" : (int) (100 * share()) + "%";
    if (reports.size() < MIN_REPORTS) {
      return percent;
    }
    ShareDone first = reports.get(0);
    double seconds = (1 - share()) * (now - first.time) / (share() - first.share) / 1000;
    return percent + ", about " + rounded(seconds) + " left";
  }

  private double share() {
    return reports.isEmpty() ? 0 : reports.get(reports.size() - 1).share;
  }

  private static String rounded(double seconds) {
    if (seconds < 90) {
      return (seconds < 20 ? Math.max(1, Math.round(seconds)) : 5 * Math.round(seconds / 5)) + " s";
    }
    return seconds < 90 * 60
        ? Math.round(seconds / 60) + " min"
        : Math.round(seconds / 3600) + " h";
  }
}
