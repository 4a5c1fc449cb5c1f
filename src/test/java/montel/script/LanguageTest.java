package montel.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.math.BigDecimal;
import java.util.List;
import montel.ir.Type;
import montel.number.Complex;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.lowering.FlagColours;
import montel.script.syntax.Highlighter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What scripts mean. Unless a test says otherwise, the pixel is 3 + 4i. */
class LanguageTest {
  private static Pixel run(String script) {
    return Pixel.of(script, 3, 4);
  }

  private static void assertValue(String expected, Pixel pixel) {
    Complex error = pixel.value().minus(Numbers.complex(expected).round());
    assertEquals(0, error.abs(), 1e-11, pixel.value() + " is not " + expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          8 - 3 + 2;                7
          2*-3^2;                   -18
          2^-2;                     0.25
          --z;                      3+4i
          2z^2;                     -14+48i
          2i^2;                     -4
          1/2i;                     -0.5i
          2im(z);                   8
          (z-1)(z+1);               -8+24i
          (z-1)^2(z-3);             -64-48i
          2|z| + |1 - |z||;         14
          z²(z − 3)·2⁻¹;            -48-14i
          .5 + 1e1 + 2E−1;          10.7
          2e;                       5.43656365691809
          2π;                       6.283185307179586
          sqrt(-1);                 i
          log(-1)/pi;               i
          0^0.5 + 4^0.5;            2
          cos -pi;                  -1
          re z^2;                   9
          (im z, re z);             4+3i
          conj(z) - bar z;          0
          pixel;                    0.01
          diff(z^3 + 1/z);          -20.9888+72.0384i
          diff(diff(z^3));          18+24i
          """)
  void formulas(String formula, String value) {
    assertValue(value, run("report " + formula + "."));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          z > 4.9 and z < 5.1;                   true
          re(z) > -4;                            true
          bar(3) > -4;                           false
          z escapes or z vanishes and z = 0;     true
          (z escapes or z vanishes) and z = 0;   false
          z escapes xor z > 1;                   false
          not z vanishes and ~(z = 5);           true
          (z - 3) = 4i;                          true
          1/0 escapes and 0/0 escapes;           true
          3 ≤ re z and 4 ≥ im z;                 true
          """)
  void conditions(String condition, boolean holds) {
    assertEquals(holds ? 1 : 0, run("if " + condition + " then [Yes].").flag());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          set (u, v) to z set (u, v) to (v, u) report (u, v);                    4+3i
          set z to -z reduce z mod 2;                                            -1-4i
          repeat 2.9 times set z to z + 1;                                       5+4i
          repeat 2000 times set n to n + 1. report n;                            2000
          if z vanishes then report 1;                                           3+4i
          if z escapes then report 1. set z to 2;                                1
          if z > 1 then if z > 9 then report 1. else report 2;                   2
          par report 1. dyn report 2;                                            2
          (a) (b (c)) do (d) set z to 0 until z vanishes. (e) dyn (f) report 7;  7
          set e to 2 set Pi to 3 set diff to 4 report e*π*DIFF;                  24
          set abs to abs(z) set mod to 3 reduce abs mod mod report abs;          2
          set period to 7 set cycles to 2 set critical to 1 report period*cycles;14
          set fail to 2. set report to fail. report report;                      2
          iterate -z until z cycles. if z cycles then report period;             2
          set λ_1 to 2. report Λ_1;                                              2
          {real} set i to 5. report 2i + y;                                      14
          {real} iterate x + 1 until x > 4.5;                                    5+4i
          {real} iterate (x, y)^2 until x < 0;                                   -7+24i
          {real} set u to sqrt(x + 1). report diff(u*x^2);                       12
          """)
  void sentences(String script, String value) {
    assertValue(value, run(script));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          [A];                                                                  1
          iterate z - 1 until re(z) < 0;                                        4
          iterate -z until z vanishes;                                          0
          iterate -z until z vanishes. succeed;                                 1
          iterate z - 1 until re(z) < 0. fail;                                  0
          iterate z - 1 until re(z) < 0. iterate z + 1 until re(z) > 0.5;       2
          do set w to 9 iterate w - 1 on w until w < 0 set z to z/2 until z < 2;2
          repeat 2 times iterate z - 1 until re(z) < 0;                         1
          do set z to 7 if z stops then set t to 1 until t > 0;                 2
          """)
  void counts(String script, int count) {
    assertEquals(count, run(script).count());
  }

  @Test
  void aVariableIsComplexIfAnyChainOfAssignmentsMakesItSo() {
    String test = "set p to -2. if p < -1 then [Signed]. set p to q. set q to r. set r to ";
    assertEquals(1, run(test + "re(z)*p").flag());
    assertEquals(0, run(test + "z").flag());
    assertEquals(0, run(test + "sqrt(4)").flag());
    assertEquals(0, run(test + "1. default r to 1").flag());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "report C; PARAMETER",
        "report z // c; DYNAMICAL",
        "(c) [c] report cz; DYNAMICAL",
        "{real} report b; PARAMETER",
        "{real} report c; DYNAMICAL"
      })
  void aScriptOpensOnTheParameterPlaneIfItsCodeNamesC(String script, Plane plane) {
    assertEquals(plane, Compiler.compile(script).orThrow().plane());
  }

  @Test
  void flagsAreNumberedByTheTextAndColoured() {
    List<Script.Flag> flags =
        Compiler.compile("dyn [one]. par [Blue]. [ One | #f80 ]. [one]. [|z| > 1]")
            .orThrow()
            .flags();
    assertEquals(
        List.of("one", "Blue", "One", "|z| > 1"), flags.stream().map(Script.Flag::name).toList());
    assertEquals(FlagColours.rgb("blue"), flags.get(1).rgb());
    assertEquals(0xFF8800, flags.get(2).rgb());
    assertEquals(4, flags.stream().map(Script.Flag::rgb).distinct().count());
  }

  @Test
  void aDefaultIsAnInputOfTheSameProgram() {
    String script = "default K to -0.12345678901234567890123 - 2i. default m to 2k. report m.";
    List<Script.Parameter> parameters = Compiler.compile(script).orThrow().parameters();
    assertEquals(
        new Script.Parameter("k", Type.COMPLEX, Numbers.complex("-0.12345678901234567890123-2i")),
        parameters.get(0));
    assertEquals(-4, parameters.get(1).initial().im().doubleValue());
    assertValue("2i", Pixel.of(Scene.EMPTY.with(Keys.SCRIPT, script).with("param.k", "i"), 0, 0));
  }

  @Test
  void aProbeRunsFromTheTopToItsOwnEnd() {
    String script = "set w to 2z. probe real “Size”: report |w|. end. probe \"Z\" [A]. report 1.";
    Setup setup = Pixel.setup(Scene.EMPTY.with(Keys.SCRIPT, script), 9, 9);
    Script.Probe size = setup.script().probes().get(0);
    assertEquals(List.of("Size", Script.Probe.Format.REAL), List.of(size.name(), size.format()));
    assertValue("10", Pixel.of(setup, size.dynamicalProgram(), new Complex(3, 4)));
    assertEquals(new Pixel(1, 0, Complex.ONE, 0), run(script));
  }

  @ParameterizedTest
  @CsvSource({
    "-0.74, 0, 1",
    "-0.76, 0, 2",
    "-0.12, 0.64, 1",
    "-0.12, 0.66, 3",
    "-0.5, 0.56, 5",
    "-1.245, 0, 2",
    "0, 1, 2",
    "-1.9, 0, 0",
    "1, 0, 0"
  })
  void periodIsTheLeastEvenWhereTheOrbitSpiralsInSlowly(double re, double im, int period) {
    Scene scene =
        Scene.EMPTY
            .with(Keys.SCRIPT, "iterate z^2 + c until z escapes or z cycles. report period.")
            .with(Keys.ITERATIONS, 3000);
    assertValue("" + period, Pixel.of(scene, re, im));
  }

  @Test
  void aRigidRotationHasItsFullPeriod() {
    assertValue("5", run("iterate z*exp(2π*i/5) until z cycles. report period."));
  }

  @Test
  void criticalFindsThePointOfTheMainLoopWhateverTheIterationLimit() {
    String script = "set z to critical(0.6 + i). report z. iterate c^2*z^2/(z^3-1) until z stops.";
    Scene scene = Scene.EMPTY.with(Keys.SCRIPT, script);
    assertValue("0.629960524947+1.091123635972i", Pixel.of(scene, 1, 1));
    assertValue("0.629960524947+1.091123635972i", Pixel.of(scene.with(Keys.ITERATIONS, 1), 1, 1));
    assertValue("-1.5-2i", run("report critical(1). iterate z^2 + c*z until z escapes."));
    assertValue("0", run("report critical(0). iterate z^4 + c until z escapes."));
  }

  @Test
  void highlightingFollowsTheLexer() {
    String text = "(a) set re to 2i*sin(π) [F] ? // b";
    List<String> spans =
        Highlighter.spans(text).stream()
            .filter(span -> span.category() != Highlighter.Category.OPERATOR)
            .map(span -> text.substring(span.start(), span.end()) + ":" + span.category())
            .toList();
    assertEquals(
        "(:COMMENT a:COMMENT ):COMMENT set:KEYWORD re:NAME to:KEYWORD 2i:NUMBER sin:FUNCTION"
            + " π:CONSTANT [F]:FLAG ?:INVALID // b:COMMENT",
        String.join(" ", spans));
  }

  /** One row for each fault of FractalStream and Fractal Voyager that changed a result. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a power in a denominator;  report 25/z^2;                                  -0.28-0.96i
          minus a power;             report -z^2;                                    7-24i
          greater or equal;          if re(z) >= 1 then report 1;                    1
          long literals;             report 0.123456789;                             0.123456789
          equality of moduli;        if z = 5 then report 1;                         3+4i
          stopping of moduli;        do set z to i*z set n to n + 1 until z stops or n = 4; 3+4i
          repeat;                    repeat 3 times set z to 2z;                     24+32i
          stops or escapes;          iterate 2z until z stops or z escapes;          6+8i
          scope;                     if z > 1 then set w to 2. report w;             2
          quotients;                 report 8/4/2;                                   1
          complex sinh;              report sinh(1 + i); 0.6349639147847361+1.2984575814159773i
          """)
  void faultsOfTheOlderProgramsAreNotRepeated(String fault, String script, String value) {
    assertValue(value, run(script));
  }

  @Test
  void literalsKeepDigitsBeyondDoubles() {
    String tenth = "report 0.1" + "0".repeat(40);
    assertNotEquals(
        Compiler.compile(tenth).orThrow().dynamicalProgram(),
        Compiler.compile(tenth + "1").orThrow().dynamicalProgram());
    assertEquals(
        new BigDecimal("1.2e-400"),
        Compiler.compile("default k to 00.0120e-398").orThrow().parameters().get(0).initial().re());
  }
}
