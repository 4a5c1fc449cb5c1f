package montel.ir;

import java.util.List;

/**
 * What one pixel of one plane runs. It reads {@link Variable#POINT} and the other inputs, and
 * assigns the outputs itself: the count's initial 1 and the default report are plain statements.
 */
public record Program(List<Statement> body) {}
