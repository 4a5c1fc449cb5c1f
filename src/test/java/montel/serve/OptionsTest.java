package montel.serve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import montel.base.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  @Test
  void readsThePortInEitherForm() {
    assertEquals(new Options(8080, false), Options.parse(List.of()));
    assertEquals(new Options(0, false), Options.parse(List.of("--port", "0")));
    assertEquals(new Options(65_535, false), Options.parse(List.of("--port=65535")));
  }

  @ParameterizedTest
  @CsvSource({
    "--port,needs a number",
    "--port x,not \"x\"",
    "--port -1,not \"-1\"",
    "--port 65536,0 to 65535",
    "--port 99999999999,0 to 65535",
    "--prot 80,Unknown option \"--prot\""
  })
  void namesWhatIsWrong(String line, String cause) {
    Exception error =
        assertThrows(InputException.class, () -> Options.parse(List.of(line.split(" "))));
    assertTrue(error.getMessage().contains(cause), error.getMessage());
  }
}
