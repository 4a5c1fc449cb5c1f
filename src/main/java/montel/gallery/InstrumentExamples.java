package montel.gallery;

/** One scene or more for each instrument. */
final class InstrumentExamples {
  private static final String RABBIT_RE = "-0.122561166876654";
  private static final String RABBIT_IM = "0.744861766619744";
  private static final String PERIOD_50 =
      "-1.99999999999999999999999999998832138240697504973003855831392087677";

  static final Chapter CHAPTER =
      new Chapter(
          "Instruments",
          mandelbrot(
                  "Periods",
                  "Each component of the interior has the colour of the period of its attracting cycle.")
              .c("-0.5", "0.56")
              .with("measure", "period"),
          mandelbrot(
                  "Multipliers",
                  "The multiplier of the attracting cycle maps each component onto the unit disc.")
              .with("measure", "multiplier")
              .alone(),
          new Example(
                  "Which cycle attracts",
                  "Newton’s method for z³ − 2z + 2 again: its 2-cycle has a colour, and holds a critical point.",
                  NewtonExamples.method("z^3 - 2z + 2"))
              .view("0.15", "0", "2.2")
              .with("measure", "cycle")
              .marks("inspect,dynamical,point:0.05+0.02i", "criticalPoints,dynamical"),
          new Example(
                  "Cycles in a script",
                  "A loop can end when its orbit cycles. The script can then ask for the period.",
                  """
              iterate z^2 + c until z escapes or z cycles.
              if period = 3 then [Period 3 | gold]
              else if period > 0 then [Other periods | teal].""")
              .view("-0.72", "0", "3")
              .c("-1.7549", "0")
              .otherView("0", "0", "4"),
          mandelbrot(
                  "The boundary in print",
                  "Distance estimation draws every filament, black on white, however thin it is.")
              .c("-0.1565", "1.0322")
              .with("measure", "distance")
              .with("colouring", "boundary"),
          new Example(
                  "Finding a critical point",
                  "The script has critical(…) find where each parameter’s orbit starts. The Julia set shows all four such points.",
                  """
              par set z to critical(0.9).
              iterate c*(z - z^5/5) until z escapes.""")
              .julia("0.2", "1.32")
              .view("0", "0", "3.8")
              .otherView("0", "0", "4.4")
              .palette("orchid")
              .marks("criticalPoints,dynamical"),
          mandelbrot(
                  "Parameter rays",
                  "The rays at 1/7 and 2/7 cut off the rabbit’s limb, and the ray at 1/6 lands at i.")
              .c(RABBIT_RE, RABBIT_IM)
              .marks(
                  "ray,parameter,angle:1/7",
                  "ray,parameter,angle:2/7",
                  "ray,parameter,angle:1/6",
                  "ray,parameter,angle:1/3",
                  "ray,parameter,angle:2/3",
                  "equipotential,parameter,point:0.6"),
          QuadraticExamples.julia(
                  "The rabbit’s rays",
                  "Doubling turns the angles 1/7, 2/7 and 4/7 into each other, so their rays land on one fixed point.",
                  RABBIT_RE,
                  RABBIT_IM)
              .marks(
                  "ray,dynamical,angle:1/7",
                  "ray,dynamical,angle:2/7",
                  "ray,dynamical,angle:4/7",
                  "periodicPoint,dynamical,point:0.01,period:3",
                  "equipotential,dynamical,point:1.45"),
          mandelbrot(
                  "Centres and Misiurewicz points",
                  "Parameters at which the critical orbit is periodic, or falls onto a repelling cycle.")
              .view("-0.11", "0.88", "0.55")
              .c("0", "1")
              .marks(
                  "centre,parameter,point:-0.12+0.74i,period:3",
                  "misiurewiczPoint,parameter,point:0+1i,preperiod:2,period:2",
                  "misiurewiczPoint,parameter,point:-0.101+0.956i,preperiod:4,period:1",
                  "minibrot,parameter,point:-0.1565+1.0322i,period:4"),
          mandelbrot(
                  "The nearest minibrot",
                  "This one has period 50 and size 3.69·10⁻⁵⁹. The search finds and frames one at any depth.")
              .view(PERIOD_50, "0", "2e-58")
              .alone()
              .marks("minibrot,parameter,point:" + PERIOD_50 + ",period:50"),
          mandelbrot(
                  "Julia sets along a path",
                  "From the circle to the rabbit. Under Instruments, play the path or save it as a solid to print.")
              .c("-0.12", "0.6")
              .with("path", "0;-0.12+0.6i;-0.12+0.85i"),
          mandelbrot(
                  "The view from infinity",
                  "In the coordinate 1/c the Mandelbrot set is the outside of a teardrop.")
              .view("1.3", "0", "6.2")
              .with("inverted", "1")
              .alone());

  private InstrumentExamples() {}

  private static Example mandelbrot(String title, String explanation) {
    return new Example(title, explanation, QuadraticExamples.SCRIPT)
        .view("-0.72", "0", "3")
        .otherView("0", "0", "3.6");
  }
}
