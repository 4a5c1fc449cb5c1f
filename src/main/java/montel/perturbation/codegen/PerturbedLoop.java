package montel.perturbation.codegen;

import montel.kernel.simd.Stage;
import montel.kernel.simd.StageGraph;

/**
 * The stages of one loop. A pixel follows the reference until its neighbours are far enough from it
 * for plain doubles. Either way it starts in a quick stage, which it leaves for a careful one
 * before the first pass in which anything happens.
 *
 * @param cruise follows the reference, quickly
 * @param walk follows the reference, with rebasing and the monitor
 * @param sprint runs in plain doubles, quickly
 * @param jog does the same, one pass at a time
 * @param stroll runs in plain doubles, with the monitor
 */
record PerturbedLoop(Stage cruise, Stage walk, Stage sprint, Stage jog, Stage stroll) {
  /** A group of lanes goes back to the stack this often, so that slices stay short. */
  static final int MAX_STEPS = 64;

  static PerturbedLoop in(StageGraph machine) {
    return new PerturbedLoop(
        machine.stage("fast perturbed"),
        machine.stage("checked perturbed"),
        machine.stage("fast direct"),
        machine.stage("single direct"),
        machine.stage("checked direct"));
  }
}
