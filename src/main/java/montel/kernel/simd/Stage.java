package montel.kernel.simd;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A node of a {@link StageGraph}, with a stack of <em>records</em>: one for each pixel that waits
 * here, made of named doubles, its <em>slots</em>. The stage takes a group of records off the stack
 * into its SIMD lanes, runs its step on them, and routes each onwards:
 *
 * <pre>
 * enter
 * do step while (again holds in all lanes, or in any)     at most maxSteps times
 * each record goes by the first route whose mask holds for it
 * </pre>
 *
 * A record routed back to the same stage is joined there by fresh ones: that refills the lanes. An
 * update assigns its slots simultaneously, and a slot that it leaves out keeps its value. {@link
 * Liveness} decides which slots a stack holds, and drops the other assignments.
 */
public final class Stage {
  /** Each lane has one bit in a 32-bit mask. */
  private static final int MAX_VECTORS = 15;

  /** What a listing of the kernel calls it. */
  final String name;

  final Map<Vec, Vec> enter = new LinkedHashMap<>();
  final Map<Vec, Vec> step = new LinkedHashMap<>();
  final List<List<Vec>> schedule = new ArrayList<>();
  final List<Route> routes = new ArrayList<>();
  Vec again = Vec.FALSE;
  boolean inAllLanes = true;
  int maxSteps = 1;
  int vectors = 2;

  record Route(Vec mask, Stage target, Map<Vec, Vec> update) {}

  Stage(String name) {
    this.name = name;
  }

  /** Assigns slots once, before the first step. */
  public Stage enter(Map<Vec, Vec> update) {
    enter.putAll(update);
    return this;
  }

  /** Assigns slots in each step. What does not change from step to step is hoisted. */
  public Stage step(Map<Vec, Vec> update) {
    step.putAll(update);
    return this;
  }

  /** Steps on while a mask slot, which the step assigns, holds in every lane. */
  public Stage whileAll(Vec slot, int maxSteps) {
    again = slot;
    this.maxSteps = maxSteps;
    return this;
  }

  /**
   * Steps on while a mask slot holds in some lane. The step must leave the other lanes as they are.
   */
  public Stage whileAny(Vec slot, int maxSteps) {
    inAllLanes = false;
    return whileAll(slot, maxSteps);
  }

  /**
   * Sets how many independent vectors of two lanes run side by side, to hide instruction latency.
   */
  public Stage interleave(int count) {
    vectors = Math.min(count, MAX_VECTORS);
    return this;
  }

  /**
   * Schedules part of an unrolled step: these values are computed for each vector in turn, before
   * those of the next call. That keeps fewer registers live, and changes no result.
   */
  public Stage schedule(List<Vec> values) {
    schedule.add(values);
    return this;
  }

  /** Adds a route. Mask and update see the slots as the last step left them. */
  public Stage route(Vec mask, Stage target, Map<Vec, Vec> update) {
    routes.add(new Route(mask, target, update));
    return this;
  }

  /** Adds the last route, which takes every record that is left. */
  public Stage otherwise(Stage target, Map<Vec, Vec> update) {
    return route(Vec.TRUE, target, update);
  }

  /** Once it is compiled, a stage only names its stack, and its graphs would take megabytes. */
  void discardCode() {
    enter.clear();
    step.clear();
    schedule.clear();
    routes.clear();
  }
}
