package montel.perturbation.codegen;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import montel.ir.Variable;
import montel.kernel.SampleRecord;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Kernel;
import montel.kernel.simd.KernelRun;
import montel.kernel.simd.Stage;
import montel.kernel.simd.StageGraph;
import montel.kernel.simd.Vec;
import montel.perturbation.algebra.Segment;
import montel.perturbation.algebra.SegmentedProgram;
import montel.wasm.WasmHost;

/**
 * A program's perturbation kernel. Pixels go in at {@link #entry} with an index and a place, go
 * through the stages of each segment, and come out in {@link #done} or in {@link #glitches}.
 */
public final class PerturbedKernel {
  public final SegmentedProgram program;
  public final boolean isWide;

  /** The module that computes its references. */
  public final WasmHost.Export limbCode;

  public final Stage entry;
  public final Stage done;
  public final Stage glitches;

  private final List<TableLayout> tables = new ArrayList<>();
  private final Map<TableLayout, RowKernel> rowKernels = new HashMap<>();
  private final Kernel kernel;

  /** A wide kernel computes in floatexp, and any other in doubles. */
  public PerturbedKernel(
      SegmentedProgram program, boolean isWide, WasmHost host, WasmHost.Export limbCode) {
    this.limbCode = limbCode;
    this.program = program;
    this.isWide = isWide;
    StageGraph graph = new StageGraph();
    entry = graph.stage("entry");
    done = graph.sink("done", SampleRecord.SLOTS);
    glitches = graph.sink("glitches", List.of(SampleRecord.INDEX, slots(PixelFields.REMEDY).re()));
    writeSegments(graph, new RecordLayout(program, isWide));
    kernel = new Kernel(graph, host);
    for (TableLayout table : tables) {
      if (table.segment.isLoop()) {
        rowKernels.put(table, new RowKernel(table, host));
      }
    }
  }

  private void writeSegments(StageGraph graph, RecordLayout record) {
    StraightStages straight = new StraightStages(nextSegment(record), Segment.EMPTY, glitches);
    SlotUpdate start = straight.begin();
    Stage perturbed = entry;
    while (!isComplete()) {
      straight.writePerturbed(perturbed, start);
      LoopCode loop = new LoopCode(nextSegment(record), graph, glitches);
      loop.write(perturbed);
      perturbed = loop.perturbedExit;
      straight = new StraightStages(nextSegment(record), loop.code.segment, glitches);
      start = straight.resume();
      if (isComplete()) {
        straight.writeDirectFinish(loop.directExit, perturbed, done);
      } else {
        straight.writeRejoin(loop.directExit, perturbed);
      }
    }
    straight.writePerturbedFinish(perturbed, start, done);
  }

  private boolean isComplete() {
    return tables.size() == program.segments().size();
  }

  private SegmentCode nextSegment(RecordLayout record) {
    TableLayout table = new TableLayout(program, tables.size(), isWide);
    tables.add(table);
    return new SegmentCode(program, record, table);
  }

  /** What the kernel reads from the reference, for each segment. */
  public List<TableLayout> tables() {
    return tables;
  }

  /** The kernel that fills a loop's rows. */
  public RowKernel rowKernel(TableLayout table) {
    return Objects.requireNonNull(rowKernels.get(table));
  }

  /** The slots of a pixel's variable that is never floatexp. */
  public static ComplexVec slots(Variable variable) {
    return RecordLayout.lanes(variable, Vec::slot);
  }

  public KernelRun start() {
    return kernel.start();
  }

  /** Equal for two threads' kernels only if one's references can lead the other. */
  public String fingerprint() {
    StringBuilder text = new StringBuilder().append(kernel.fingerprint);
    for (TableLayout table : tables) {
      table.segment.roots().forEach(root -> text.append(' ').append(root.hashCode()));
    }
    return text.toString();
  }

  /** No values yet. */
  public Uniforms uniforms() {
    return new Uniforms(kernel, isWide);
  }
}
