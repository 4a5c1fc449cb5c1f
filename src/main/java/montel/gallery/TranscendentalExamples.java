package montel.gallery;

/** Entire functions. */
final class TranscendentalExamples {
  private static final String EXPONENTIAL = "iterate c*exp(z) until re(z) > 50.";
  private static final String SINE =
      """
      par set z to pi/2.
      iterate c*sin(z) until |im(z)| > 50.""";

  static final Chapter CHAPTER =
      new Chapter(
          "Transcendental maps",
          new Example(
                  "The exponential family",
                  "With no critical point, the orbit of the omitted value 0 decides. It escapes along hairs.",
                  EXPONENTIAL)
              .view("0.8", "0", "8")
              .c("1", "2")
              .otherView("2", "0", "8")
              .palette("ember")
              .with("density", "1.5")
              .with("offset", "0.2"),
          new Example(
                  "A Cantor bouquet",
                  "For small c the Julia set of c·exp(z) is uncountably many hairs that run off to the right.",
                  EXPONENTIAL)
              .julia("0.36", "0")
              .view("3.2", "0", "4.6")
              .otherView("0.8", "0", "8"),
          new Example(
                  "The sine family",
                  "A Julia set of c·sin(z) repeats with period π, and its escaping points have positive area.",
                  SINE)
              .julia("1", "0.3")
              .view("0", "0", "7")
              .otherView("0", "0", "8")
              .palette("lagoon"),
          new Example(
                  "The Collatz map",
                  "An entire function that halves the even integers and takes the odd ones to 3n + 1.",
                  "iterate (2 + 7z - (2 + 5z)*cos(pi*z))/4\nuntil |im(z)| > 50.")
              .view("-0.2", "0", "2.4"),
          new Example(
                  "The power tower",
                  "The tower c^c^c^… converges in a kidney-shaped region, and cycles or explodes around it.",
                  "iterate c^z until z escapes past 1e30.")
              .view("-0.9", "0", "7")
              .with("measure", "period")
              .alone());

  private TranscendentalExamples() {}
}
