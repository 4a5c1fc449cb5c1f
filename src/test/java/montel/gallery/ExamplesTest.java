package montel.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import montel.scene.Keys;
import montel.script.Compiler;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesTest {
  static Stream<Named<Example>> examples() {
    return Examples.all().stream().map(example -> Named.of(example.title(), example));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void compilesWithoutAWarning(Example example) {
    assertEquals(List.of(), Compiler.compile(example.scene().get(Keys.SCRIPT)).diagnostics());
  }

  @Test
  void thereAreManyAndNoTwoAlike() {
    List<Example> all = Examples.all();
    assertTrue(all.size() >= 20);
    assertEquals(all.size(), all.stream().map(Example::title).distinct().count());
    assertEquals(all.size(), all.stream().map(Example::scene).distinct().count());
  }
}
