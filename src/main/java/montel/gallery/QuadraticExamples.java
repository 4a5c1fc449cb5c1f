package montel.gallery;

/** The Mandelbrot set and its Julia sets. */
final class QuadraticExamples {
  static final String SCRIPT = "iterate z^2 + c until z escapes.";

  static final Chapter CHAPTER =
      new Chapter(
          "The quadratic family",
          new Example(
                  "The Mandelbrot set",
                  "The values of c for which the orbit of 0 stays bounded. Point at one to see its Julia set.",
                  SCRIPT)
              .view("-0.72", "0", "3")
              .c("-0.75", "0.11")
              .otherView("0", "0", "3.6")
              .with("follow", "1"),
          new Example(
                  "Seahorse valley",
                  "Deep in the cleft between the cardioid and the disc, the set looks like its own Julia sets.",
                  SCRIPT)
              .view("-0.7443", "0.1318", "0.014")
              .c("-0.74364", "0.13182")
              .otherView("0", "0", "0.6"),
          julia(
                  "Douady’s rabbit",
                  "The critical point has period 3, and three ears meet at every joint.",
                  "-0.122561166876654",
                  "0.744861766619744")
              .with("criticalOrbit", "1"),
          julia(
                  "The basilica",
                  "At c = −1 the critical point swings between 0 and −1, and draws the whole interior after it.",
                  "-1",
                  "0")
              .view("0", "0", "3.6")
              .with("criticalOrbit", "1")
              .palette("ember"),
          julia(
                  "A Siegel disc",
                  "Near the fixed point the map is a rotation by the golden angle; the critical orbit traces the disc’s edge.",
                  "-0.390540870218400",
                  "-0.586787907346969")
              .with("criticalOrbit", "1")
              .with("orbitLength", "1000")
              .palette("lagoon"),
          julia(
                  "An attracting 5-cycle",
                  "At c = −0.5 + 0.56i an orbit settles on a five-pointed star. Drag its seed.",
                  "-0.5",
                  "0.56")
              .with("orbit", "0.5-0.54i"),
          julia(
                  "A dendrite",
                  "At c = i the critical orbit falls onto a repelling cycle: the set is connected and has no interior.",
                  "0",
                  "1")
              .palette("ember"),
          julia(
                  "Parabolic implosion",
                  "Just past the cusp at ¼, orbits squeeze between two fixed points and the set bursts into spirals.",
                  "0.285",
                  "0.01")
              .view("0", "0", "2.6")
              .palette("lagoon"),
          julia(
                  "Cantor dust",
                  "Outside the Mandelbrot set the Julia set falls apart into single points, however solid it looks.",
                  "-0.755",
                  "0.19")
              .view("0", "0", "3.4"),
          new Example(
                  "Binary decomposition",
                  "Flags mark the half plane in which an orbit escapes. The cells’ edges follow external rays.",
                  """
              iterate z^2 + c until z escapes.
              if im(z) > 0 then [Upper | white]
              else [Lower | navy].""")
              .view("-0.72", "0", "3")
              .c("-1", "0")
              .otherView("0", "0", "3.6")
              .with("maxRadius", "30"));

  private QuadraticExamples() {}

  static Example julia(String title, String explanation, String re, String im) {
    return new Example(title, explanation, SCRIPT)
        .julia(re, im)
        .view("0", "0", "3.2")
        .otherView("-0.72", "0", "3");
  }
}
