package montel.gallery;

import java.util.ArrayList;
import java.util.List;

/** The gallery's contents, in the order shown. */
public final class Examples {
  public static final List<Chapter> CHAPTERS =
      List.of(
          QuadraticExamples.CHAPTER,
          PolynomialExamples.CHAPTER,
          NewtonExamples.CHAPTER,
          RationalExamples.CHAPTER,
          TranscendentalExamples.CHAPTER,
          TwoVariableExamples.CHAPTER,
          DeepExamples.CHAPTER,
          InstrumentExamples.CHAPTER);

  private Examples() {}

  public static List<Example> all() {
    List<Example> all = new ArrayList<>();
    CHAPTERS.forEach(chapter -> all.addAll(chapter.examples()));
    return all;
  }
}
