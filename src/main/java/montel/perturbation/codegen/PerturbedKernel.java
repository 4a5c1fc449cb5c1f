package montel.perturbation.codegen;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.kernel.SampleRecord;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Kernel;
import montel.kernel.simd.KernelRun;
import montel.kernel.simd.Stage;
import montel.kernel.simd.StageGraph;
import montel.kernel.simd.Vec;
import montel.number.FloatExpComplex;
import montel.perturbation.algebra.ErrorBound;
import montel.perturbation.algebra.Segment;
import montel.perturbation.algebra.SegmentedProgram;
import montel.wasm.WasmHost;

/**
 * A program's perturbation kernel. Pixels go in at {@link #entry} with an index and a place, pass
 * through the stages of each leg, and come out either {@link #done} or {@link #doubted}.
 */
public final class PerturbedKernel {
  public final SegmentedProgram plan;
  public final boolean isWide;
  public final List<TableLayout> tables = new ArrayList<>();
  public final Stage entry;
  public final Stage done;
  public final Stage doubted;

  private final StageGraph machine = new StageGraph();
  private final Kernel kernel;

  /** A wide kernel keeps an exponent beside each offset and each stored value. */
  public PerturbedKernel(SegmentedProgram plan, boolean isWide, WasmHost host) {
    this.plan = plan;
    this.isWide = isWide;
    entry = machine.stage("entry");
    done = machine.sink("done", SampleRecord.SLOTS);
    doubted =
        machine.sink(
            "glitched",
            List.of(
                SampleRecord.INDEX, slot(PixelFields.PASSES).re(), slot(ErrorBound.SUSPECT).re()));
    writeLegs();
    kernel = new Kernel(machine, host);
  }

  private void writeLegs() {
    StraightStages straight =
        new StraightStages(nextLeg(), new Segment(Segment.Kind.ONCE, Map.of(), Expr.TRUE));
    SlotUpdate sheet = straight.begin();
    Stage perturbed = entry;
    while (tables.size() < plan.legs().size()) {
      straight.writePerturbed(perturbed, sheet, doubted);
      SegmentCode loop = nextLeg();
      PerturbedLoop stages = PerturbedLoop.in(machine);
      FastPerturbedStage cruise = new FastPerturbedStage(loop, stages);
      cruise.enterLoopFrom(perturbed);
      Stage plain = machine.stage("after direct loop");
      perturbed = machine.stage("after perturbed loop");
      cruise.write();
      new CheckedPerturbedStage(loop, stages).write(perturbed, doubted);
      new FastDirectStage(loop, stages).write();
      new CheckedDirectStage(loop, stages).write(plain, doubted);
      straight = new StraightStages(nextLeg(), loop.leg);
      sheet = straight.resume();
      if (tables.size() < plan.legs().size()) {
        straight.writeRejoin(plain, perturbed);
      } else {
        straight.writePlainFinish(plain, perturbed, done);
      }
    }
    straight.writePerturbedFinish(perturbed, sheet, doubted, done);
  }

  private SegmentCode nextLeg() {
    TableLayout table =
        new TableLayout(plan.legs().get(tables.size()), plan.discrete(), tables.size(), isWide);
    tables.add(table);
    return new SegmentCode(plan, table);
  }

  /** The slots of a pixel's variable that is no offset. */
  public static ComplexVec slot(Variable variable) {
    return TableLayout.named(variable, false, Vec::slot).mantissa();
  }

  public KernelRun start() {
    return kernel.start();
  }

  /** Gives all pixels a value that, in a wide kernel, has an exponent. */
  public void share(KernelRun run, Variable variable, FloatExpComplex value) {
    FloatExpVec lanes = TableLayout.named(variable, true, Vec::uniform);
    FloatExpComplex parts = isWide ? value : value.unscaled();
    run.set(lanes.mantissa().re(), parts.re());
    if (!lanes.mantissa().isReal()) {
      run.set(lanes.mantissa().im(), parts.im());
    }
    run.set(lanes.exponent(), parts.exponent());
  }

  /** Gives all pixels a real that never has an exponent. */
  public void share(KernelRun run, Variable variable, double value) {
    run.set(TableLayout.named(variable, false, Vec::uniform).mantissa().re(), value);
  }
}
