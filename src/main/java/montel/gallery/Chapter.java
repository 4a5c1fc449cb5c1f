package montel.gallery;

import java.util.List;

/** Examples on one subject. */
public record Chapter(String title, List<Example> examples) {
  Chapter(String title, Example... examples) {
    this(title, List.of(examples));
  }
}
