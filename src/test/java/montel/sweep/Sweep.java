package montel.sweep;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import montel.harness.Chromium;
import montel.harness.Site;
import montel.serve.Content;
import montel.serve.LocalServer;
import montel.sweep.Renderer.Render;

/**
 * What {@code scripts/sweep} runs: seeded scenes, drawn in a browser and compared with exact
 * pixels. A {@link Trial} picks a {@link MapFamily} and a {@link Place}, {@link Views} finds the
 * place, and a {@link Verdict} judges each picture.
 */
public final class Sweep {
  private static final String USAGE =
      "Usage: scripts/sweep [--seed N] [--scenes N] [--from N] [--family TEXT] [--place TEXT]";

  /** How many scenes are sought ahead of the browser, so that it seldom waits. */
  private static final int AHEAD = 6;

  /** A filter that none of so many scenes passes has named nothing. */
  private static final int MAX_SKIPPED = 1000;

  private Sweep() {}

  public static void main(String[] args) throws IOException {
    Map<String, String> options =
        new HashMap<>(
            Map.of(
                "--seed", "1", "--scenes", "1000", "--from", "0", "--family", "", "--place", ""));
    for (int i = 0; i < args.length; i += 2) {
      if (i + 1 == args.length || options.replace(args[i], args[i + 1]) == null) {
        refuse(USAGE);
      }
    }
    Path site = Path.of(System.getenv().getOrDefault("SITE", Site.FOLDER.toString()));
    if (!Files.exists(site.resolve("engine.js"))) {
      refuse("There is no engine.js in " + site + ".");
    }
    int seed = whole(options, "--seed");
    List<Trial> trials =
        trials(
            seed,
            whole(options, "--from"),
            whole(options, "--scenes"),
            options.get("--family"),
            options.get("--place"));
    if (trials.isEmpty()) {
      refuse("No scene has such a family and place: docs/development.md lists them.");
    }
    Report report = new Report(Path.of("target", "sweep-" + seed + ".json"));
    try (LocalServer server = Site.serve(Content.ofFolder(site))) {
      Page page = Chromium.browser().newPage();
      page.navigate(server.url() + Site.BLANK);
      run(trials, page, report);
    }
    report.failures().forEach(failure -> System.out.println("Failed: " + failure + "."));
    System.exit(report.failures().isEmpty() ? 0 : 1);
  }

  /** The first scenes from a number on whose family and place have these texts in their names. */
  static List<Trial> trials(long seed, int from, int count, String family, String place) {
    return IntStream.iterate(from, number -> number + 1)
        .limit((long) MAX_SKIPPED * count)
        .mapToObj(number -> Trial.of(seed, number))
        .filter(
            trial ->
                trial.family().name().contains(family) && trial.place().toString().contains(place))
        .limit(count)
        .toList();
  }

  /** This thread drives the browser, while others find places and compute exact pixels. */
  static void run(List<Trial> unordered, Page page, Report report) throws IOException {
    // Scenes of one family follow each other, so that the engine compiles its kernels once.
    List<Trial> trials = new ArrayList<>(unordered);
    trials.sort(Comparator.comparing(trial -> trial.family().name()));
    long start = System.nanoTime();
    Renderer renderer = new Renderer(page);
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    Deque<CompletableFuture<List<TrialPicture>>> sought = new ArrayDeque<>();
    Deque<List<CompletableFuture<Verdict>>> checking = new ArrayDeque<>();
    try {
      for (int i = 0; i < trials.size() + 2 * AHEAD; i++) {
        if (i < trials.size()) {
          sought.add(CompletableFuture.supplyAsync(trials.get(i)::pictures, pool));
        }
        if (i >= AHEAD && !sought.isEmpty()) {
          checking.add(draw(trials.get(i - AHEAD), sought.remove().join(), renderer, pool));
        }
        if (i >= 2 * AHEAD) {
          report.add(
              trials.get(i - 2 * AHEAD),
              checking.remove().stream().map(CompletableFuture::join).toList());
        }
      }
    } finally {
      pool.shutdownNow();
    }
    System.out.println(report.summary());
    System.out.println("Time: " + (System.nanoTime() - start) / 1_000_000_000 + " s.");
  }

  private static List<CompletableFuture<Verdict>> draw(
      Trial trial, List<TrialPicture> pictures, Renderer renderer, ExecutorService pool) {
    List<CompletableFuture<Verdict>> checks = new ArrayList<>();
    for (TrialPicture picture : pictures) {
      Render with = renderer.render(picture, true);
      Render without = with.error().isEmpty() ? renderer.render(picture, false) : with;
      checks.add(
          CompletableFuture.supplyAsync(() -> new Verdict(trial, picture, with, without), pool));
    }
    return checks;
  }

  private static int whole(Map<String, String> options, String name) {
    if (!options.get(name).matches("\\d{1,9}")) {
      refuse(name + " takes a whole number, not \"" + options.get(name) + "\".");
    }
    return Integer.parseInt(options.get(name));
  }

  private static void refuse(String message) {
    System.err.println(message);
    System.exit(2);
  }
}
