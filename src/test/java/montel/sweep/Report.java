package montel.sweep;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.sweep.Verdict.Wrong;

/** What a sweep has found. It prints each fault as it comes, and keeps its scene for a replay. */
final class Report {
  /** Each render is budgeted at a small fraction of this, beside compiling its kernels. */
  private static final double SLOW_SECONDS = 5;

  /** Past these shares, a sweep has looked at too little to pass. */
  private static final double MAX_EXCUSED = 0.03;

  private static final double MAX_UNSEEN = 0.15;

  private static final Gson JSON = new GsonBuilder().disableHtmlEscaping().create();

  private final Path file;
  private final List<String> cases = new ArrayList<>();
  private final Map<Place, Tally> places = new EnumMap<>(Place.class);
  private final Tally all = new Tally();

  private static final class Tally {
    int scenes;
    int notFound;
    int pictures;
    int whole;
    int blank;
    int slow;
    int failed;
    int pixels;
    int excused;
    int wrong;
    double deepest = Double.POSITIVE_INFINITY;
    double widest = Double.NEGATIVE_INFINITY;

    void add(List<Verdict> checks) {
      scenes++;
      notFound += checks.isEmpty() ? 1 : 0;
      for (Verdict check : checks) {
        pictures++;
        whole += check.compared == check.picture.size() ? 1 : 0;
        blank += check.isBlank() ? 1 : 0;
        slow += check.engineSeconds > SLOW_SECONDS ? 1 : 0;
        failed += check.error.isEmpty() && check.wrong.isEmpty() ? 0 : 1;
        pixels += check.compared;
        excused += check.excused;
        wrong += check.wrong.size();
        double decades = Numbers.log10(check.picture.scene().get(Keys.SPAN));
        deepest = Math.min(deepest, decades);
        widest = Math.max(widest, decades);
      }
    }

    String row(Object name) {
      String spans =
          pictures == 0 ? "" : "1e" + Math.round(widest) + " to 1e" + Math.round(deepest);
      return line(
          name, scenes, notFound, pictures, whole, blank, slow, failed, pixels, excused, wrong,
          spans);
    }
  }

  Report(Path file) throws IOException {
    this.file = file;
    Files.createDirectories(file.getParent());
    write();
  }

  void add(Trial trial, List<Verdict> checks) throws IOException {
    all.add(checks);
    places.computeIfAbsent(trial.place(), place -> new Tally()).add(checks);
    for (Verdict check : checks) {
      String fault = fault(check);
      if (!fault.isEmpty()) {
        TrialPicture picture = check.picture;
        String name =
            "%s, span %s, %dx%d: %s"
                .formatted(
                    trial,
                    picture.scene().get(Keys.SPAN),
                    picture.width(),
                    picture.height(),
                    fault);
        System.out.println(name);
        cases.add(JSON.toJson(asCase(name, check)));
        write();
      }
    }
  }

  /** Why the sweep has failed; empty if it has passed. */
  List<String> failures() {
    List<String> failures = new ArrayList<>();
    if (all.failed > 0) {
      failures.add(all.failed + " pictures are wrong or were not drawn: see " + file);
    }
    if (all.excused > MAX_EXCUSED * all.pixels) {
      failures.add("more than " + percent(MAX_EXCUSED) + " of the pixels were excused");
    }
    if (all.scenes == 0 || all.blank + 2 * all.notFound > MAX_UNSEEN * 2 * all.scenes) {
      failures.add("more than " + percent(MAX_UNSEEN) + " of the pictures were blank or not found");
    }
    return failures;
  }

  String summary() {
    List<String> lines = new ArrayList<>();
    lines.add(
        line(
            "place",
            "scenes",
            "unfound",
            "pictures",
            "whole",
            "blank",
            "slow",
            "failed",
            "pixels",
            "excused",
            "wrong",
            "spans"));
    places.forEach((place, tally) -> lines.add(tally.row(place)));
    lines.add(all.row("all"));
    lines.add(
        "Excused: " + percent((double) all.excused / Math.max(1, all.pixels)) + " of the pixels.");
    return String.join("\n", lines);
  }

  private static String fault(Verdict check) {
    if (!check.error.isEmpty()) {
      return "ERROR " + check.error;
    }
    if (!check.wrong.isEmpty()) {
      Wrong first = check.wrong.get(0);
      return "WRONG %d of %d; (%d, %d) is %s, but %s with shortcuts and %s without"
          .formatted(
              check.wrong.size(),
              check.compared,
              first.x(),
              first.y(),
              first.exact(),
              first.with(),
              first.without());
    }
    return check.engineSeconds > SLOW_SECONDS
        ? "SLOW " + Math.round(check.engineSeconds) + " s"
        : "";
  }

  private static Map<String, Object> asCase(String name, Verdict check) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", name);
    entry.put("scene", check.picture.scene().entries());
    entry.put("width", check.picture.width());
    entry.put("height", check.picture.height());
    entry.put("allowed", 0);
    entry.put(
        "pixels",
        check.wrong.stream()
            .map(p -> List.of(p.x(), p.y(), p.exact().count(), p.exact().flag()))
            .toList());
    return entry;
  }

  private void write() throws IOException {
    Files.writeString(file, "[\n" + String.join(",\n", cases) + "\n]\n");
  }

  private static String line(Object... cells) {
    return ("%-13s" + "%9s".repeat(10) + "  %s").formatted(cells);
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.2f%%", 100 * share);
  }
}
