package montel.colour;

/** How the pixels that finish are coloured. */
public enum Colouring {
  /** The palette, by the smooth count; or, where the distance is measured, as crisp filaments. */
  SMOOTH,
  /** A chosen number of the palette's colours, taking turns by the whole count. */
  BANDS,
  /** One hue, from dark to light. */
  HUE,
  /** The palette, by the reported value: by its argument, or by its size if it is real. */
  VALUE,
  /** Black on white; where the distance is measured, with every filament. */
  BOUNDARY
}
