/**
 * The page's one immutable {@link montel.ui.state.State}, the {@link montel.ui.state.Store} that
 * changes it, the geometry of views, and the timing of quick pictures. It needs no browser.
 *
 * <p>The store's {@code commit} is a step of the history, {@code preview} the middle of a gesture,
 * {@code amend} a change with no step, and {@code open} a whole scene from outside.
 */
package montel.ui.state;
