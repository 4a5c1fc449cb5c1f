package montel.sweep;

import java.util.Locale;
import montel.sweep.MapFamily.Trait;

/** The kinds of place that people zoom into. {@link Views} finds them. */
enum Place {
  /** The home view, or a little off it. */
  HOME(2),
  /** Spans up to 1e100. */
  FAR(2),
  /** A minibrot, usually off the centre. */
  MINIBROT(8),
  /** An embedded Julia set, between a minibrot and its surroundings. */
  EMBEDDED(3),
  /** A point whose orbit lands on a repelling cycle: in a parameter plane, a Misiurewicz point. */
  REPELLING(3),
  /** The critical point of a Julia set, for c at or near a Misiurewicz point. */
  CRITICAL(3),
  /** The same for c in or beside a minibrot. */
  RENORMALISED(3),
  /** A pole, or a preimage of it. */
  POLE(6),
  /** A parabolic point or parameter, or a preimage of the point. */
  PARABOLIC(2),
  /** A preimage of a branch cut or a fold. */
  CUT(6),
  /** The edge between two counts or flags. */
  EDGE(1),
  /** Wherever zooming in on high counts leads. */
  DIVE(2);

  /** How often it is picked, where a family has it. */
  final int weight;

  Place(int weight) {
    this.weight = weight;
  }

  boolean isIn(MapFamily family) {
    return switch (this) {
      case HOME, EDGE, DIVE -> true;
      case FAR -> family.has(Trait.RETURNS_FROM_INFINITY);
      case MINIBROT, EMBEDDED, CRITICAL, RENORMALISED -> family.order() > 0;
      case REPELLING -> !family.has(Trait.MORE_STATE);
      case POLE, PARABOLIC, CUT -> !family.points(this).isEmpty();
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
