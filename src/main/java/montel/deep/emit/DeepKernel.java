package montel.deep.emit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.deep.formula.Itinerary;
import montel.deep.formula.Leg;
import montel.deep.formula.Monitor;
import montel.deep.formula.Plan;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Kernel;
import montel.kernel.simd.Machine;
import montel.kernel.simd.Run;
import montel.kernel.simd.Stage;
import montel.kernel.simd.Vec;
import montel.number.WideComplex;
import montel.wasm.Host;

/**
 * A program's perturbation kernel. Pixels go in at {@link #entry} with an index and a place, pass
 * through the stages of each leg, and come out either {@link #done} or {@link #doubted}.
 */
public final class DeepKernel {
  public final Plan plan;
  public final boolean isWide;
  public final List<Table> tables = new ArrayList<>();
  public final Stage entry;
  public final Stage done;
  public final Stage doubted;

  private final Machine machine = new Machine();
  private final Kernel kernel;

  /** A wide kernel keeps an exponent beside each offset and each stored value. */
  public DeepKernel(Plan plan, boolean isWide, Host host) {
    this.plan = plan;
    this.isWide = isWide;
    List<Variable> results = new ArrayList<>(Itinerary.OUTPUTS);
    results.add(Fields.INDEX);
    entry = machine.stage();
    done = machine.sink(slots(results));
    doubted = machine.sink(slots(List.of(Fields.INDEX, Fields.PASSES, Monitor.SUSPECT)));
    writeLegs();
    kernel = new Kernel(machine, host);
  }

  private void writeLegs() {
    Straight straight = new Straight(nextLeg(), new Leg(Leg.Kind.ONCE, Map.of(), Expr.TRUE));
    Sheet sheet = straight.begin();
    Stage perturbed = entry;
    while (tables.size() < plan.legs().size()) {
      straight.writePerturbed(perturbed, sheet, doubted);
      LegCode loop = nextLeg();
      LoopStages stages = LoopStages.in(machine);
      Cruise cruise = new Cruise(loop, stages);
      cruise.enterLoopFrom(perturbed);
      Stage plain = machine.stage();
      perturbed = machine.stage();
      cruise.write();
      new Walk(loop, stages).write(perturbed, doubted);
      new Sprint(loop, stages).write();
      new Stroll(loop, stages).write(plain, doubted);
      straight = new Straight(nextLeg(), loop.leg);
      sheet = straight.resume();
      if (tables.size() < plan.legs().size()) {
        straight.writeRejoin(plain, perturbed);
      } else {
        straight.writePlainFinish(plain, perturbed, done);
      }
    }
    straight.writePerturbedFinish(perturbed, sheet, doubted, done);
  }

  private LegCode nextLeg() {
    Table table = new Table(plan.legs().get(tables.size()), plan.discrete(), tables.size(), isWide);
    tables.add(table);
    return new LegCode(plan, table);
  }

  private static List<Vec> slots(List<Variable> variables) {
    List<Vec> slots = new ArrayList<>();
    for (Variable variable : variables) {
      slots.add(slot(variable).re());
      slots.add(slot(variable).im());
    }
    slots.removeIf(slot -> !slot.isSlot());
    return slots;
  }

  /** The slots of a pixel's variable that is no offset. */
  public static ComplexVec slot(Variable variable) {
    return Table.named(variable, false, Vec::slot).mantissa();
  }

  public Run start() {
    return kernel.start();
  }

  /** Gives all pixels a value that, in a wide kernel, has an exponent. */
  public void share(Run run, Variable variable, WideComplex value) {
    Scaled lanes = Table.named(variable, true, Vec::uniform);
    WideComplex parts = isWide ? value : value.unscaled();
    run.set(lanes.mantissa().re(), parts.re());
    if (!lanes.mantissa().isReal()) {
      run.set(lanes.mantissa().im(), parts.im());
    }
    run.set(lanes.exponent(), parts.exponent());
  }

  /** Gives all pixels a real that never has an exponent. */
  public void share(Run run, Variable variable, double value) {
    run.set(Table.named(variable, false, Vec::uniform).mantissa().re(), value);
  }
}
