package montel.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import montel.ir.Statement.Loop;
import montel.ir.analysis.EscapeInvariance;
import montel.ir.analysis.EscapeOnly;
import montel.ir.analysis.Holomorphy;
import montel.ir.analysis.Holomorphy.Regularity;
import montel.ir.analysis.Symmetry;
import montel.kernel.MeasuredProgram;
import montel.number.Complex;
import montel.number.DoubleArithmetic;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the compiler proves of a script, and what it must not. */
class ProofsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          iterate z^2+c until z escapes.                          ; 11.9 ; true
          iterate z^2+c until z escapes.                          ; 12.1 ; false
          do set w to z*z. set z to c+w. until z > 2.             ; 1.9  ; true
          do set w to z*z. set z to c+w. until z > 2.             ; 2.1  ; false
          iterate c*z*(1-z) until z escapes.                      ; 0.4  ; true
          iterate c*z*(1-z) until z escapes.                      ; 0.3  ; false
          iterate (abs(re(z))+i*abs(im(z)))^2+c until z escapes.  ; 1    ; true
          iterate z^2+c/z^2 until z escapes.                      ; 1    ; true
          iterate z^5/(z^3-c) until z escapes.                    ; 1    ; false
          iterate z^2-z*z+c until z escapes.                      ; 1    ; false
          iterate re(z)^2+c until z escapes.                      ; 1    ; false
          iterate c*sin(z) until z escapes.                       ; 1    ; false
          do set t to z. set z to z^2+c+w. set w to t. until z escapes. ; 1 ; false
          """)
  void escapeIsInvariantOnlyWhereTheStepLeadsOutwards(String script, double c, boolean invariant) {
    Setup setup = setup(script);
    Loop loop = Statements.countedLoops(setup.program().body()).get(0);
    Interpreter<Complex> interpreter = new Interpreter<>(DoubleArithmetic.INSTANCE, setup.inputs());
    interpreter.run(setup.program(), new Complex(c, 0));
    Expr condition = EscapeInvariance.of(loop);
    assertEquals(invariant, condition != null && interpreter.holds(condition));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          iterate z^2+c until z escapes.                               ; true
          default k to 2. iterate c*sin(z)/k+z^3 until z > 9.          ; true
          iterate z^2+c until z vanishes.                              ; false
          iterate z^2+c until z escapes. if im(z) > 0 then [up].       ; false
          iterate z^2+c until z escapes. if c < 0.1 then succeed.      ; false
          """)
  void anOrbitThatIsReadAfterItsLoopIsNotDropped(String script, boolean onlyEscapeMatters) {
    Program program = setup(script).program();
    Loop loop = Statements.countedLoops(program.body()).get(0);
    assertEquals(onlyEscapeMatters, EscapeOnly.holds(program, loop));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          iterate z^2+c until z escapes.                         ; im
          iterate z^3+c until z escapes.                         ; both im re
          iterate z^2+i until z escapes.                         ; both
          iterate z^2-1 until z escapes.                         ; both im re
          iterate z^3+i until z escapes.                         ; re
          iterate z-(z^3-1)/(3z^2) until z stops.                ; im
          iterate z^2+c until z escapes. if im(z) > 0 then [up]. ; ''
          iterate z^2+c until z escapes. if re(z) > 0 then [right]. ; im
          iterate (abs(re(z))+i*abs(im(z)))^2+c until z escapes. ; ''
          iterate z^2+sqrt(-1)*c until z escapes.                ; ''
          iterate z^2+z+i until z escapes.                       ; ''
          """)
  void symmetriesAreThoseOfTheMathematics(String script, String flips) {
    Setup setup = setup(script);
    List<Symmetry> found = Symmetry.of(MeasuredProgram.program(setup), setup.inputs());
    assertEquals(
        flips,
        found.stream()
            .map(each -> each.flipsRe() ? each.flipsIm() ? "both" : "re" : "im")
            .sorted()
            .collect(Collectors.joining(" ")));
  }

  @ParameterizedTest
  @CsvSource({
    "iterate z^2+c until z escapes., 0.5, 2.5",
    "iterate z^5+c until z > 30., 0.6, 1.8",
    "iterate z-(z^3-1)/(3z^2) until z stops., 1.1, 9",
    "iterate z^2 until z vanishes., 0.4, 0.95",
    "iterate 1.5z until re(z) > 9., 0.5, 4"
  })
  void theSmoothCountHasNoSteps(String script, double from, double to) {
    Setup setup = setup(script);
    Pixel last = Pixel.of(setup, MeasuredProgram.program(setup), new Complex(from, 0.01));
    int bands = 0;
    for (int i = 1; i <= 2000; i++) {
      Pixel next =
          Pixel.of(
              setup,
              MeasuredProgram.program(setup),
              new Complex(from + (to - from) * i / 2000, 0.01));
      assertEquals(last.count() + last.shade(), next.count() + next.shade(), 0.06);
      bands += Math.abs(next.count() - last.count());
      last = next;
    }
    assertTrue(bands >= 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          re(c) + 1/c       ; CONSTANT
          z^2*sin(z)/c      ; ENTIRE
          z + 1/z           ; PIECEWISE_HOLOMORPHIC
          tan(z)            ; PIECEWISE_HOLOMORPHIC
          z + bar(z)^2      ; NOT_HOLOMORPHIC
          exp(arg(z))       ; NOT_HOLOMORPHIC
          """)
  void aFormulaIsAsRegularAsItsOperations(String formula, Regularity regularity) {
    List<Statement> body = setup("report " + formula).program().body();
    Holomorphy inZ =
        new Holomorphy(
            variable -> variable.name().equals("z") ? Regularity.ENTIRE : Regularity.CONSTANT);
    assertEquals(regularity, inZ.of(Statements.expression(body.get(body.size() - 1))));
  }

  private static Setup setup(String script) {
    return Pixel.setup(Scene.EMPTY.with(Keys.SCRIPT, script), 8, 8);
  }
}
